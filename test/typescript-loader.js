// Lets Node import the TypeScript of src/ and test/, and brings dist/ up to date before a test uses it.
//
// tap's own loader starts the TypeScript compiler in every test file. That costs seconds each time, and on Node 20 a
// heap snapshot of a process that holds the compiler takes minutes. This loader uses esbuild, and caches the output.
import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { Module, register } from 'node:module'
import { resolve as resolvePath, sep } from 'node:path'
import { fileURLToPath } from 'node:url'
import { isMainThread } from 'node:worker_threads'
import { DIST, updateDist } from './dist.js'

const ROOT = new URL('..', import.meta.url).href
const SOURCE = fileURLToPath(new URL('src/', ROOT))
const CACHE = fileURLToPath(new URL('node_modules/.cache/typescript-loader/', ROOT))
const OPTIONS = {
  loader: 'ts',
  target: 'es2023',
  sourcemap: 'inline',
  tsconfigRaw: { compilerOptions: { verbatimModuleSyntax: true } }
}

// Some source files call `require`, which the bundler resolves in a build. Run as an ES module, they need it defined.
const DEFINE_REQUIRE = "import * as $module from 'node:module'; const require = $module.createRequire(import.meta.url)"

const isOurs = url => url.startsWith(`${ROOT}src/`) || url.startsWith(`${ROOT}test/`)

// Node runs `resolve` and `load` in a thread of their own, which imports this file a second time.
if (isMainThread) {
  register(import.meta.url)
  // These suites hand dist/ to tsc, to a browser or to another process, where no hook of ours can see it being used.
  if (/\.(slow|chromium|firefox|packed)\.ts$/.test(process.argv[1])) updateDist({ withTypes: true })
  else updateDistOnRequire()
}

/** src/ requires `dist/icu.cjs` and `dist/browser-scripts.cjs`, and `require` does not call the hooks below. */
function updateDistOnRequire () {
  const { require } = Module.prototype
  Module.prototype.require = function (id) {
    if (id.includes('dist/') && resolvePath(this.path, id).startsWith(DIST + sep)) {
      Module.prototype.require = require
      updateDist()
    }
    return require.call(this, id)
  }
}

export function resolve (specifier, context, next) {
  const url = specifier.startsWith('.') ? new URL(specifier, context.parentURL).href : specifier
  const entersDist = url.startsWith(`${ROOT}dist/`) && !context.parentURL?.startsWith(`${ROOT}dist/`)
  if (entersDist || /^fastify-polylingual(\/|$)/.test(specifier)) updateDist()

  // TypeScript imports `a.ts` as `./a.js`.
  const source = url.replace(/\.js$/, '.ts')
  return next(isOurs(source) && existsSync(new URL(source)) ? source : specifier, context)
}

export async function load (url, context, next) {
  if (!isOurs(url) || !url.endsWith('.ts')) return next(url, context)
  return { format: 'module', source: await compile(fileURLToPath(url)), shortCircuit: true }
}

async function compile (sourcefile) {
  const text = readFileSync(sourcefile, 'utf8')
  const needsRequire = sourcefile.startsWith(SOURCE) && text.includes("require('")
  const options = { ...OPTIONS, sourcefile, banner: needsRequire ? DEFINE_REQUIRE : '' }
  const cached = CACHE + createHash('sha256').update(JSON.stringify([text, options])).digest('hex')
  if (existsSync(cached)) return readFileSync(cached, 'utf8')

  const { transform } = await import('esbuild')
  const { code } = await transform(text, options)
  mkdirSync(CACHE, { recursive: true })
  // The rename is atomic, so a test file that runs in parallel never reads half of the output.
  writeFileSync(`${cached}.${process.pid}`, code)
  renameSync(`${cached}.${process.pid}`, cached)
  return code
}
