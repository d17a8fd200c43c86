// Keeps tests from running stale code in dist/. The rule is make's: dist/ is stale if a file or folder that the build
// reads has changed since the build began. `node test/dist.js` builds a stale dist/, without the declarations.
import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

const ROOT = fileURLToPath(new URL('..', import.meta.url))
export const DIST = join(ROOT, 'dist')
const LOCK = join(ROOT, 'node_modules/.cache/dist.lock')

/** Builds dist/ if it is stale. Of several test files that ask at once, one builds and the others wait. */
export function updateDist ({ withTypes = false } = {}) {
  if (isFresh(withTypes)) return
  acquireLock()
  try {
    if (!isFresh(withTypes)) build(withTypes)
  } finally {
    rmSync(LOCK, { force: true })
  }
}

function isFresh (withTypes) {
  // The build writes the licences last, so a build that failed or is still running has none.
  const outputs = ['THIRD-PARTY-LICENSES.md', ...withTypes ? ['types/index.d.ts'] : []]
  if (!outputs.every(name => existsSync(join(DIST, name)))) return false
  // Some file systems record no creation time, and report 0.
  const { birthtimeMs, mtimeMs } = statSync(DIST)
  return listInputs().every(path => statSync(path).ctimeMs < (birthtimeMs || mtimeMs))
}

/** Folders count too, because only the folder's time shows that a file was deleted. */
function listInputs () {
  const listFolder = name => ['', ...readdirSync(join(ROOT, name), { recursive: true })].map(path => join(name, path))
  return ['package.json', 'package-lock.json', 'tsconfig.json', ...listFolder('src'), ...listFolder('scripts')]
    .map(path => join(ROOT, path))
}

function build (withTypes) {
  rmSync(DIST, { recursive: true, force: true })
  // tap passes its loaders and its coverage to child processes through these variables.
  const env = { ...process.env, NODE_OPTIONS: '', NODE_V8_COVERAGE: '' }
  execFileSync(process.execPath, ['scripts/build.js', ...withTypes ? [] : ['--no-types']], { cwd: ROOT, env })
}

function acquireLock () {
  mkdirSync(dirname(LOCK), { recursive: true })
  while (true) {
    try {
      return writeFileSync(LOCK, String(process.pid), { flag: 'wx' })
    } catch (error) {
      if (error.code !== 'EEXIST') throw error
    }
    if (isLockAbandoned()) rmSync(LOCK, { force: true })
    // The wait must block, because `require` is synchronous.
    else Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100)
  }
}

/** A test that is interrupted during the build leaves its lock behind. Signal 0 only asks whether a process exists. */
function isLockAbandoned () {
  try {
    process.kill(Number(readFileSync(LOCK, 'utf8')) || process.pid, 0)
    return false
  } catch (error) {
    return error.code === 'ESRCH'
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) updateDist()
