// The source is ESM, and Node gets CommonJS, which is what Jest, NestJS and every bundler can load. `import` goes
// through a thin ES module to that same copy. Browsers and their bundlers get ES modules.
import { execFile } from 'node:child_process'
import { chmodSync, cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { promisify } from 'node:util'
import { buildBrowserScripts } from './browser-scripts.js'
import { bundle } from './bundle.js'
import { licencesOf } from './licences.js'

const ENTRIES = { index: 'src/index.ts', client: 'src/browser/client.ts', react: 'src/browser/react.ts' }
const USE_CLIENT = "'use client'\n"

async function buildTypes () {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc')
  await promisify(execFile)(process.execPath, [tsc]).catch(error => { throw new Error(error.stdout) })
  // One set of declarations serves `import` and `require`, so that `Register` is augmented for both at once.
  writeFileSync('dist/types/package.json', '{ "type": "commonjs" }\n')
}

async function buildForNode (name, entry) {
  const directive = name === 'react' ? USE_CLIENT : ''
  // The server requires ICU at its first phrase. Built together, the two share their formatters.
  const input = name === 'index' ? { index: entry, icu: 'src/message/syntaxes/icu/index.ts' } : { [name]: entry }
  const { exports, moduleIds } = await bundle(input, { format: 'cjs', dir: 'dist', banner: directive })

  const hasDefault = exports.includes('default')
  const names = exports.map(exported => exported === 'default' ? 'multilingual as default' : exported)
  const reexport = `${directive}export { ${names.join(', ')} } from`
  writeFileSync(`dist/${name}.js`, `${reexport} './${name}.cjs'\n`)
  // Only server components need the directive in the browser's build. Other bundlers, such as Vite, warn of it.
  if (directive) writeFileSync(`dist/${name}-boundary.js`, `${reexport} './browser/${name}.js'\n`)

  const types = entry.replace(/^src(.*)\.ts$/, './types$1.js')
  const defaultExport = hasDefault ? `export { multilingual as default } from '${types}'\n` : ''
  writeFileSync(`dist/${name}.d.ts`, `export * from '${types}'\n${defaultExport}`)
  return { moduleIds }
}

rmSync('dist', { recursive: true, force: true })
mkdirSync('dist')
const [, ...builds] = await Promise.all([
  process.argv.includes('--no-types') ? undefined : buildTypes(),
  buildBrowserScripts(),
  ...Object.entries(ENTRIES).map(([name, entry]) => buildForNode(name, entry)),
  bundle({ 'intl-localematcher': '@formatjs/intl-localematcher' }, { format: 'cjs', dir: 'dist' }),
  bundle({ client: ENTRIES.client }, { format: 'es', dir: 'dist/browser' }),
  bundle({ react: ENTRIES.react }, { format: 'es', dir: 'dist/browser' }),
  bundle({ bin: 'src/tools/cli/bin.ts' }, { format: 'es', dir: 'dist/cli', codeSplitting: false })
])
// The built-in sentences stay JSON files, beside the code that requires them.
cpSync('src/features/validation/friendly/sentences', 'dist/sentences', { recursive: true })
chmodSync('dist/cli/bin.js', 0o755)
// This file is written last, because test/dist.js takes it as the sign of a finished build.
writeFileSync('dist/THIRD-PARTY-LICENSES.md', licencesOf(builds.flatMap(({ moduleIds }) => moduleIds)))
