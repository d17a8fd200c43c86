import fc from 'fast-check'
import t from 'tap'
import { parseAcceptLanguage } from '../../src/locale/accept-language.js'
import { directionOf, isKnownLanguage, ownName } from '../../src/locale/display.js'
import { createMatcher } from '../../src/locale/matcher.js'
import { parentsOf } from '../../src/locale/parents.js'
import { buildApp, get, SEEDED } from '../helpers.js'
import { NEGOTIATION } from './cases.js'

const MORE = [
  ['nn', 'en nb nn-NO', 'nn-NO', 'the same written form first'],
  ['no', 'en nn nb', 'nb', 'plain Norwegian is Bokmål'],
  ['nb', 'en nn', 'nn', 'the other written form beats the default'],
  ['he', 'en iw', 'iw', 'a catalog under a retired code'],
  ['iw;q=0,*', 'he fr', 'fr', 'a retired code refuses its successor'],
  ['fr;q=0,fr-CA', 'en fr fr-CA', 'fr-CA', 'a more specific range lifts a refusal'],
  ['fr-CA;q=0,fr', 'en fr-CA fr-FR', 'fr-FR', 'a more specific refusal holds'],
  ['fr,*;q=0', 'en fr-FR', 'fr-FR', 'a named language survives a refused wildcard'],
  ['fr,fr;q=0', 'en fr', 'en', 'between equals the refusal decides'],
  ['*,en;q=0,fr;q=0', 'en fr', 'en', 'all refused'],
  ['x-y;q=0,it', 'en it', 'it', 'a refusal of no language'],
  ['en-US,en-GB;q=0.8', 'fr en-GB en', 'en', 'a bare catalog has its likely region'],
  ['en-CA,en-US;q=0.8', 'fr en en-US', 'en-US', 'a written region beats a likely one'],
  ['en-x-pirate', 'en en-x-pirate', 'en-x-pirate', 'private use'],
  ['fr;q=2,de;q=abc,it;q=.5', 'en fr de it', 'it', 'malformed weights'],
  ['en-a,it;q=0.1', 'en it', 'it', 'a tag that Intl refuses'],
  ['xx-AA', 'en xx-BB xx-CC', 'xx-BB', 'a family that CLDR does not know'],
  ['xx,'.repeat(64) + 'it', 'en it', 'en', 'the 65th range is not read'],
  [' '.repeat(2046) + 'fil', 'en fi fil', 'en', 'a range cut at the limit is dropped'],
  ['it,' + 'x'.repeat(9000), 'en it', 'it', 'the start of a long header counts']
]

for (const [header, catalogs, expected, rule] of [...NEGOTIATION, ...MORE]) {
  t.test(`${header.trim().slice(0, 40)} among ${catalogs}: ${rule}`, async t => {
    const tags = catalogs.split(' ')
    const app = await buildApp(t, { phrases: Object.fromEntries(tags.map(tag => [tag, { hi: tag.replace('_', '-') }])), defaultTranslation: tags[0] })
    const response = await get(app, '/', header)
    t.same([response.body, response.headers['content-language'], app.multilingual.match(header)], [expected, expected, expected])
  })
}

t.test('aliases', async t => {
  const { matchHeader } = createMatcher(['en', 'de', 'fr'], 'en', { gsw: 'de', fr_BE: 'en' })
  t.same(['gsw,fr', 'GSW-ch', 'fr-BE', 'gsw,de;q=0'].map(matchHeader), ['de', 'de', 'en', ''])
})

t.test('a value from another source is one range', async t => {
  const { matchTag } = createMatcher(['en', 'it'])
  t.same([' IT_ch ', 'fr,it', 'it;q=1', '', '*', 7, ['it']].map(matchTag), ['it', '', '', '', '', '', ''])
})

const TAGS = ['en', 'en-GB', 'pt-BR', 'pt-PT', 'zh-TW', 'nb', 'sr-Latn', 'he']

t.test('any header gives a registered tag or none', async t => {
  const { matchHeader } = createMatcher(TAGS, 'en')
  const scraps = fc.array(fc.constantFrom(...TAGS, 'zh', 'und', '-', '_', ',', ';', 'q=', '0', '.5', '*', ' ', 'u', 'x'), { maxLength: 20 }).map(list => list.join(''))
  fc.assert(fc.property(fc.oneof(scraps, fc.string({ unit: 'binary' })), header => ['', ...TAGS].includes(matchHeader(header))), { ...SEEDED, numRuns: 3000 })
  t.equal(matchHeader('pt-AO'), 'pt-PT', 'also after the cache has turned over')
})

t.test('the heaviest exact range wins, whatever the order of ranges and catalogs', async t => {
  const ranges = fc.uniqueArray(fc.tuple(fc.constantFrom(...TAGS), fc.integer({ min: 1, max: 5 })), { minLength: 1, selector: ([tag]) => tag })
  t.doesNotThrow(() => fc.assert(fc.property(ranges, fc.shuffledSubarray(TAGS, { minLength: TAGS.length }), (list, tags) => {
    const header = list.map(([tag, weight]) => `${tag};q=0.${weight}`).join(', ')
    const [heaviest] = list.find(([, weight]) => weight === Math.max(...list.map(range => range[1])))
    return createMatcher(tags).matchHeader(header) === heaviest && parseAcceptLanguage(header).length === list.length
  }), SEEDED))
})

t.test('parents share language and script', async t => {
  const tags = ['zh', 'zh-Hant', 'zh-TW', 'de', 'de-CH', 'de-AT', 'de-x-formal']
  t.same(['zh-TW', 'de-CH-1996', 'de-x-formal', 'de'].map(tag => parentsOf(tag, tags)), [['zh-Hant'], ['de-CH', 'de'], ['de'], []])
})

t.test('names and directions', async t => {
  t.same(['ar', 'he', 'dv', 'az-Arab', 'az', 'ckb', ''].map(directionOf), ['rtl', 'rtl', 'rtl', 'rtl', 'ltr', 'rtl', 'ltr'])
  t.same(['de', 'xx'].map(ownName), ['Deutsch', 'xx'])
  t.same(['el', 'gr', 'ua-Cyrl', 'iw'].map(isKnownLanguage), [true, false, false, true])
})
