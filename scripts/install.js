// Runs an npm command that downloads, such as `node scripts/install.js ci`, and tries again after a passing fault.
// npm retries a request only until its headers arrive, so one body that is cut short ends an install of hundreds.
import { spawnSync } from 'node:child_process'

const MAX_ATTEMPTS = 5
// ETXTBSY: an install script started a binary that npm was still writing.
const PASSING_FAULT = /\b(ECONNRESET|EPIPE|ETIMEDOUT|E[A-Z]+TIMEOUT|EAI_AGAIN|E429|E50[0234]|ETXTBSY)\b/

function npm (args) {
  const options = { stdio: ['ignore', 'inherit', 'pipe'], encoding: 'utf8', maxBuffer: Infinity }
  const { error, status, stderr } = spawnSync('npm', args, options)
  if (error) throw error
  process.stderr.write(stderr)
  return { status: status ?? 1, fault: PASSING_FAULT.exec(stderr)?.[0] }
}

const args = process.argv.slice(2)
let result = npm(args)
for (let attempt = 2; attempt <= MAX_ATTEMPTS && result.status !== 0 && result.fault; attempt++) {
  console.error(`npm failed with ${result.fault}. Attempt ${attempt} of ${MAX_ATTEMPTS}:`)
  // What has arrived is not asked for again, so each attempt gets further.
  result = npm([...args, '--prefer-offline'])
}
process.exitCode = result.status
