// Lets Node import the TypeScript of src/ and test/. tap's own loader starts the compiler for every test file, which
// took most of the suite's time. This one keeps what it has compiled, and starts the compiler only for a changed file.
import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { createRequire, register } from 'node:module'
import { fileURLToPath } from 'node:url'
import { isMainThread } from 'node:worker_threads'

// Node runs the hooks below in a thread of their own.
if (isMainThread) register(import.meta.url)

const ROOT = new URL('..', import.meta.url).href
const CACHE = fileURLToPath(new URL('node_modules/.cache/typescript-loader/', ROOT))
const OPTIONS = { module: 'esnext', target: 'es2023', verbatimModuleSyntax: true, inlineSourceMap: true }

const isOurs = url => url.startsWith(`${ROOT}src/`) || url.startsWith(`${ROOT}test/`)

/** TypeScript imports `a.ts` as `./a.js`. */
export function resolve (specifier, context, next) {
  const url = specifier.startsWith('.') ? new URL(specifier.replace(/\.js$/, '.ts'), context.parentURL) : undefined
  return next(url && isOurs(url.href) && existsSync(url) ? url.href : specifier, context)
}

export function load (url, context, next) {
  if (!isOurs(url) || !url.endsWith('.ts')) return next(url, context)
  return { format: 'module', source: compiled(fileURLToPath(url)), shortCircuit: true }
}

function compiled (fileName) {
  const source = readFileSync(fileName, 'utf8')
  const kept = CACHE + createHash('sha256').update(JSON.stringify([fileName, source, OPTIONS])).digest('hex')
  if (existsSync(kept)) return readFileSync(kept, 'utf8')

  const ts = createRequire(import.meta.url)('typescript')
  const { outputText } = ts.transpileModule(source, { fileName, compilerOptions: OPTIONS })
  // By rename, since other test files may be reading it.
  mkdirSync(CACHE, { recursive: true })
  writeFileSync(`${kept}.${process.pid}`, outputText)
  renameSync(`${kept}.${process.pid}`, kept)
  return outputText
}
