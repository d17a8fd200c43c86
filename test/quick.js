// `npm test`: runs every `*.test.ts`, or the files given as arguments, without coverage and with fewer random cases.
//
// The files are tap tests, but Node's runner starts them. tap's runner adds its process tracking and source maps to
// each file even without coverage, which costs more than most files' tests do.
import { spawnSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { join } from 'node:path'
import { updateDist } from './dist.js'

const given = process.argv.slice(2)
const all = readdirSync('test', { recursive: true }).filter(path => path.endsWith('.test.ts'))

// Building now keeps the build from counting against the time limit of whichever test needs it first.
if (given.length === 0) updateDist()

const { status } = spawnSync(process.execPath, [
  // Most of these processes end within two seconds, before V8's optimizing compiler has paid for itself.
  '--no-opt',
  '--import=./test/typescript-loader.js',
  '--test',
  '--test-reporter=dot',
  // Some files mostly wait for timers, so there is one more job than there are cores.
  `--test-concurrency=${availableParallelism() + 1}`,
  ...given.length > 0 ? given : all.map(path => join('test', path))
], { stdio: 'inherit', env: { ...process.env, FEWER_CASES: '1', TAP_TIMEOUT: '120' } })

process.exitCode = status ?? 1
