// Lets Node import the TypeScript of src/ and test/. tap's own loader starts the compiler for every test file, which
// took most of the suite's time. This one keeps what it has compiled, and starts the compiler only for a changed file.
import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { createRequire, register } from 'node:module'
import { join } from 'node:path'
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
  return { format: 'module', source: withRequire(compiled(fileURLToPath(url))), shortCircuit: true }
}

/** Some source files call `require`, which the bundler resolves in a build. An ES module has to create it. */
function withRequire (source) {
  if (!/= require\('|> require\('/.test(source)) return source
  return `import * as $module from 'node:module'; const require = $module.createRequire(import.meta.url); ${source}`
}

function compiled (fileName) {
  const kept = keptPathOf(fileName)
  // All at once, or on a fresh machine each test file would still start the compiler, for itself.
  if (!existsSync(kept)) compileChanged()
  return readFileSync(kept, 'utf8')
}

function keptPathOf (fileName) {
  const inputs = JSON.stringify([fileName, readFileSync(fileName, 'utf8'), OPTIONS])
  return CACHE + createHash('sha256').update(inputs).digest('hex')
}

function compileChanged () {
  const ts = createRequire(import.meta.url)('typescript')
  mkdirSync(CACHE, { recursive: true })
  for (const fileName of ['src', 'test'].flatMap(typeScriptFilesIn)) {
    const kept = keptPathOf(fileName)
    if (existsSync(kept)) continue
    const { outputText } = ts.transpileModule(readFileSync(fileName, 'utf8'), { fileName, compilerOptions: OPTIONS })
    // By rename, since other test files may be reading it.
    writeFileSync(`${kept}.${process.pid}`, outputText)
    renameSync(`${kept}.${process.pid}`, kept)
  }
}

function typeScriptFilesIn (name) {
  const folder = fileURLToPath(new URL(name, ROOT))
  const isSource = path => /(?<!\.d)\.ts$/.test(path) && !path.includes('node_modules')
  return readdirSync(folder, { recursive: true }).filter(isSource).map(path => join(folder, path))
}
