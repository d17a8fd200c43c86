// `npm test`: runs every `*.test.ts`, or the files given as arguments, without coverage and with fewer random cases.
//
// Starting Node, tap, Fastify and the plugin costs more than most files' tests do, so the files of each folder in test/
// share one process. `npm run test:coverage` gives every file its own, and so shows if one depends on another.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readdirSync, readFileSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { join, sep } from 'node:path'
import { text } from 'node:stream/consumers'
import { updateDist } from './dist.js'

/** A file gets a process to itself if it measures memory, or sets an environment variable at its top level. */
const NEEDS_OWN_PROCESS = /heapGrowthOf|collectGarbage|getHeapSnapshot|^process\.env\.\w+ =/m
const NODE_ARGUMENTS = ['--enable-source-maps', '--import=./test/typescript-loader.js', 'test/run-files.js']
const PASSING_LINE = /^\s*(ok \d|1\.\.\d|# Subtest|TAP version|$)/
/** Many tests provoke one of the plugin's warnings, and those would bury the failure. */
const WARNING_LINE = /^\(node:\d+\) \[FST_ML_WARN_|^\(Use `node --trace-warnings/

/** Returns pairs of a name and the files that share a process. The longest lists come first, to keep all cores busy. */
function groupFiles (files) {
  const groups = new Map()
  for (const file of files) {
    const folder = join(...file.split(sep).slice(0, -1).slice(0, 2))
    const name = NEEDS_OWN_PROCESS.test(readFileSync(file, 'utf8')) ? file : folder + sep
    groups.set(name, [...groups.get(name) ?? [], file])
  }
  return [...groups].sort(([, first], [, second]) => second.length - first.length)
}

async function runGroup (name, files) {
  const env = { TAP_TIMEOUT: '300', ...process.env, FEWER_CASES: '1' }
  const child = spawn(process.execPath, [...NODE_ARGUMENTS, ...files], { env, stdio: ['ignore', 'pipe', 'pipe'] })
  const [output, errors, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')])
  // A process that exits before tap has printed its totals has not run all of its tests.
  const totals = /^# \{ (total: .*) \}$/m.exec(output)?.[1]
  if (status === 0 && totals) return console.log(`ok ${name} (${totals})`)

  process.exitCode = 1
  console.log(`not ok ${name}`)
  const lines = `${output}\n${errors}`.split('\n')
  console.log(lines.filter(line => !PASSING_LINE.test(line) && !WARNING_LINE.test(line)).join('\n'))
}

function listTestFiles () {
  const paths = readdirSync('test', { recursive: true }).map(path => join('test', path))
  return paths.filter(path => path.endsWith('.test.ts') && !path.includes('node_modules')).sort()
}

const given = process.argv.slice(2)
// Building first keeps the build from blocking a test that has a timer running.
if (given.length === 0) updateDist()

const queue = given.length > 0 ? given.map(file => [file, [file]]) : groupFiles(listTestFiles())
// Some files mostly wait for timers, so there is one more job than there are cores.
await Promise.all(Array.from({ length: availableParallelism() + 1 }, async () => {
  while (queue.length > 0) await runGroup(...queue.shift())
}))
console.log(process.exitCode ? 'Some tests failed.' : 'All tests passed.')
