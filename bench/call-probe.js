// Times one library's `t` for each kind of phrase, and prints the nanoseconds with a digest of the texts.
import { createHash } from 'node:crypto'
import Fastify from 'fastify'
import { catalogOf, keyOf, KINDS, selectsOf } from './catalogs.js'

const [SIZE, KEYS, WARM_UP_MS, SLICE_MS, SLICES] = [1000, 200, 150, 10, 40]

async function ours (syntax) {
  const phrases = { it: { ...catalogOf('it', SIZE, syntax), ...selectsOf(KEYS) } }
  const app = await Fastify().register(import('../dist/index.js'), { phrases, syntax })
  return app.multilingual.polyglot('it').t
}

const flatten = catalog => Object.entries(catalog)
  .flatMap(([section, phrases]) => Object.entries(phrases).map(([name, text]) => [`${section}.${name}`, text]))

/** Each ICU library gets its phrases compiled beforehand, under flat keys. */
function compiledIcu (compile) {
  const phrases = [...flatten(catalogOf('it', SIZE, 'icu')), ...Object.entries(selectsOf(KEYS))]
  return new Map(phrases.map(([key, text]) => [key, compile(text)]))
}

const LIBRARIES = {
  polylingual: () => ours('polyglot'),
  'polylingual, ICU': () => ours('icu'),
  async 'intl-messageformat, ICU' () {
    const { IntlMessageFormat } = await import('intl-messageformat')
    const messages = compiledIcu(text => new IntlMessageFormat(text, 'it'))
    return (key, values) => messages.get(key).format(values)
  },
  async 'Lingui, ICU' () {
    const { setupI18n } = await import('@lingui/core')
    const { compileMessage } = await import('@lingui/message-utils/compileMessage')
    const i18n = setupI18n({ locale: 'it', messages: { it: Object.fromEntries(compiledIcu(compileMessage)) } })
    return (key, values) => i18n._(key, values)
  },
  async '@messageformat/core, ICU' () {
    const { default: MessageFormat } = await import('@messageformat/core')
    const compiler = new MessageFormat('it')
    const messages = compiledIcu(text => compiler.compile(text))
    return (key, values) => messages.get(key)(values)
  },
  async 'typesafe-i18n' () {
    // With flat keys, its best case: each level of nesting costs it a new proxy.
    const flat = flatten(catalogOf('it', SIZE, 'typesafe'))
    const translations = (await import('typesafe-i18n')).i18nObject('it', Object.fromEntries(flat))
    return (key, values) => values ? translations[key](values) : translations[key]()
  },
  async 'node-polyglot' () {
    const { default: Polyglot } = await import('node-polyglot')
    const polyglot = new Polyglot({ locale: 'it', phrases: catalogOf('it', SIZE) })
    return (key, values) => polyglot.t(key, values)
  },
  async rosetta () {
    const i18n = (await import('rosetta')).default({ it: catalogOf('it', SIZE, 'rosetta') })
    i18n.locale('it')
    return i18n.t
  },
  async i18next () {
    const { default: i18next } = await import('i18next')
    const resources = { it: { translation: catalogOf('it', SIZE, 'i18next') } }
    return i18next.init({ lng: 'it', resources, interpolation: { escapeValue: false } })
  }
}

const name = process.argv[2]
const countName = name === 'node-polyglot' ? 'smart_count' : 'count'
// Counts from 2, since the other libraries' singular forms cannot carry the same ending.
const valuesOf = {
  plain: () => undefined,
  values: number => ({ name: `Ada ${number}`, place: 'Turin' }),
  plural: number => ({ [countName]: 2 + (number % 50) }),
  select: number => ({ name: `Ada ${number}`, role: ['admin', 'guest', 'staff'][number % 3] })
}
// As property names the keys are interned, like literals in source code.
function keysOf (kind) {
  if (kind === 'select') return Object.keys(selectsOf(KEYS))
  const entries = Array.from({ length: KEYS }, (_, number) => [keyOf(3 * number + KINDS.indexOf(kind))])
  return Object.keys(Object.fromEntries(entries))
}
const t = await LIBRARIES[name]()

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
const kinds = name.endsWith('ICU') ? [...KINDS, 'select'] : KINDS
for (const kind of kinds.filter(kind => name !== 'rosetta' || kind !== 'plural')) {
  const keys = keysOf(kind)
  const values = keys.map((_, number) => valuesOf[kind](number))
  run(keys, values, WARM_UP_MS)
  // The fastest slice, since other work on the machine only ever adds time.
  const ns = Math.min(...Array.from({ length: SLICES }, () => run(keys, values, SLICE_MS)))
  const texts = keys.map((key, number) => t(key, values[number]))
  results[kind] = { ns, digest: createHash('sha256').update(texts.join()).digest('hex') }
}
console.log(JSON.stringify(results))
