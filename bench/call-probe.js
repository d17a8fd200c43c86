// Times one library's `t` for each kind of phrase, and prints the nanoseconds with a digest of the texts.
import { createHash } from 'node:crypto'
import Fastify from 'fastify'
import { catalogOf, keyOf, KINDS } from './catalogs.js'

const [SIZE, KEYS, WARM_UP_MS, MEASURE_MS] = [1000, 200, 150, 250]

async function ours (syntax) {
  const app = await Fastify().register(import('../dist/index.js'), { phrases: { it: catalogOf('it', SIZE, syntax) }, syntax })
  return app.multilingual.polyglot('it').t
}

const LIBRARIES = {
  polylingual: () => ours('polyglot'),
  'polylingual, ICU': () => ours('icu'),
  async 'typesafe-i18n' (keys) {
    const translations = (await import('typesafe-i18n')).i18nObject('it', catalogOf('it', SIZE, 'typesafe'))
    // Its users write `LL.section.key()`, so the path is not split while the clock runs.
    const paths = new Map(keys.map(key => [key, JSON.parse(JSON.stringify(key.split('.')))]))
    return { toKey: key => paths.get(key), t: (path, values) => values ? translations[path[0]][path[1]](values) : translations[path[0]][path[1]]() }
  },
  async 'node-polyglot' () {
    const polyglot = new (await import('node-polyglot')).default({ locale: 'it', phrases: catalogOf('it', SIZE) }) // eslint-disable-line new-cap
    return (key, values) => polyglot.t(key, values)
  },
  async rosetta () {
    const i18n = (await import('rosetta')).default({ it: catalogOf('it', SIZE, 'rosetta') })
    i18n.locale('it')
    return i18n.t
  },
  async i18next () {
    return (await import('i18next')).default.init({ lng: 'it', resources: { it: { translation: catalogOf('it', SIZE, 'i18next') } }, interpolation: { escapeValue: false } })
  }
}

const name = process.argv[2]
const countName = name === 'node-polyglot' ? 'smart_count' : 'count'
// Counts from 2, since the other libraries' singular forms cannot carry the same ending.
const valuesOf = { plain: () => undefined, values: number => ({ name: `Ada ${number}`, place: 'Turin' }), plural: number => ({ [countName]: 2 + number % 50 }) }
// As property names the keys are interned, like literals in source code.
const keysOf = kind => Object.keys(Object.fromEntries(Array.from({ length: KEYS }, (_, number) => [keyOf(3 * number + KINDS.indexOf(kind))])))
const library = await LIBRARIES[name](KINDS.flatMap(keysOf))
const { t, toKey } = typeof library === 'function' ? { t: library, toKey: key => key } : library

function run (keys, values, milliseconds) {
  const start = performance.now()
  let [calls, checksum] = [0, 0]
  while (performance.now() - start < milliseconds) {
    for (let number = 0; number < KEYS; number++) {
      const text = t(keys[number], values[number])
      // Reading a character makes the engine join the text, as sending it would.
      checksum += text.charCodeAt(text.length >> 1)
    }
    calls += KEYS
  }
  if (Number.isNaN(checksum)) throw new Error(`${name} gave an empty text.`)
  return (performance.now() - start) * 1e6 / calls
}

const results = {}
for (const kind of KINDS.filter(kind => name !== 'rosetta' || kind !== 'plural')) {
  const keys = keysOf(kind).map(toKey)
  const values = keys.map((_, number) => valuesOf[kind](number))
  run(keys, values, WARM_UP_MS)
  results[kind] = { ns: run(keys, values, MEASURE_MS), digest: createHash('sha256').update(keys.map((key, number) => t(key, values[number])).join()).digest('hex') }
}
console.log(JSON.stringify(results))
