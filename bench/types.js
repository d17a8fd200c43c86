// What the file of `polylingual types` costs the compiler, against the same program without it.
import { execFileSync } from 'node:child_process'
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { catalogOf, keyOf } from './catalogs.js'
import { chosen, inFolder, interleave, median, pathOf, printTable } from './measure.js'

/** The project builds with the first, and `bench/` installs the second. */
const COMPILERS = ['../node_modules/typescript/bin/tsc', 'node_modules/typescript/bin/tsc'].map(pathOf)
const FLAGS = '--noEmit --strict --skipLibCheck --module nodenext --target es2022 --types node'.split(' ')

/** In i18next's syntax a plural has two keys, so three phrases make four. */
const SCENARIOS = [
  { title: 'Polyglot, 25,000 keys', syntax: 'polyglot', size: 25_000, calls: 300 },
  { title: 'ICU, 25,000 keys', syntax: 'icu', size: 25_000, calls: 300 },
  { title: 'i18next, 25,000 keys', syntax: 'i18next', size: 18_750, calls: 300 },
  { title: 'i18next, 25,000 keys, one call', syntax: 'i18next', size: 18_750, calls: 1 },
  { title: 'i18next, 5,000 keys', syntax: 'i18next', size: 3750, calls: 300 }
]

/** The values for each kind of phrase. */
const VALUES = ['', ", { name: 'Ada', place: 'London' }", ', { count: 2 }']

/** Of ten calls, one is below a prefix, one an error, and one has a key that is cast. */
function callOf (position, number) {
  const key = keyOf(number)
  const [prefix, name] = key.split('.')
  const values = VALUES[number % VALUES.length]
  if (position % 10 === 1) return `polyglot.with({ keyPrefix: '${prefix}' }).t('${name}'${values})`
  if (position % 10 === 2) return `new TranslatedError('${key}'${values})`
  if (position % 10 === 3) return 'polyglot.t(url as TranslationKey)'
  return `polyglot.t('${key}'${values})`
}

function programOf ({ size, calls }) {
  const lines = Array.from({ length: calls }, (_, position) => callOf(position, Math.floor(position * size / calls)))
  return `import Fastify from 'fastify'
    import multilingual, { TranslatedError, type TranslationKey } from 'fastify-polylingual'
    const app = Fastify()
    await app.register(multilingual, { directory: 'locales' })
    app.get('/', async ({ polyglot, url }) => {\n${lines.join('\n')}\n})`
}

function writeProject (cwd, scenario) {
  mkdirSync(join(cwd, 'node_modules'))
  symlinkSync(pathOf('..'), join(cwd, 'node_modules/fastify-polylingual'))
  for (const name of ['fastify', '@types']) {
    symlinkSync(pathOf(`../node_modules/${name}`), join(cwd, 'node_modules', name))
  }
  const { syntax, size } = scenario
  writeFileSync(join(cwd, 'app.mts'), programOf(scenario))
  // i18next's usual namespace gives each key three spellings.
  const isI18next = syntax === 'i18next'
  mkdirSync(join(cwd, 'locales/en'), { recursive: true })
  const catalogPath = join(cwd, isI18next ? 'locales/en/translation.json' : 'locales/en.json')
  writeFileSync(catalogPath, JSON.stringify(catalogOf('en', size, syntax)))
  const flags = ['--syntax', syntax, ...isI18next ? ['--default-namespace', 'translation'] : []]
  execFileSync(process.execPath, [pathOf('../dist/cli/bin.js'), 'types', 'locales', ...flags], { cwd })
}

/** Throws if the program does not compile. */
function compile (cwd, compiler, files) {
  const start = performance.now()
  const args = [compiler, ...FLAGS, '--extendedDiagnostics', ...files]
  const report = execFileSync(process.execPath, args, { cwd, encoding: 'utf8' })
  return { seconds: (performance.now() - start) / 1000, mebibytes: /Memory used: +(\d+)K/.exec(report)[1] / 1024 }
}

async function measure (cwd, compiler) {
  const files = { untyped: ['app.mts'], typed: ['app.mts', 'locales/polylingual.d.ts'] }
  const { untyped, typed } = await interleave(Object.keys(files), name => compile(cwd, compiler, files[name]))
  return [['seconds', 2], ['mebibytes', 0]].flatMap(([field, digits]) => {
    const [without, withTypes] = [untyped, typed].map(samples => median(samples.map(sample => sample[field])))
    return [`${without.toFixed(digits)} → ${withTypes.toFixed(digits)}`, (withTypes / without).toFixed(1)]
  })
}

export async function benchTypes () {
  const versions = COMPILERS.map(compiler => execFileSync(process.execPath, [compiler, '-v'], { encoding: 'utf8' }))
  const rows = []
  for (const scenario of chosen(SCENARIOS)) {
    await inFolder(async cwd => {
      writeProject(cwd, scenario)
      for (const [position, compiler] of COMPILERS.entries()) {
        rows.push([scenario.title, versions[position].trim(), ...await measure(cwd, compiler)])
      }
    })
  }
  printTable('tsc, without and with generated types', [['', '', 'seconds', 'ratio', 'MiB', 'ratio'], ...rows])
}
