import fc from 'fast-check'
import t from 'tap'
import { parseAcceptLanguage } from '../../src/locale/accept-language.js'
import { getTextDirection, isKnownLanguage, getNativeName } from '../../src/locale/display.js'
import { createMatcher } from '../../src/locale/matcher.js'
import { isTag, listParentTags } from '../../src/locale/tag.js'
import { buildApp, get, SEEDED, seeded } from '../helpers.js'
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
  ['pt-PT,pt;q=0.9', 'en pt-BR pt', 'pt', "the range's own parent wins a tie"],
  ['es-MX,es;q=0.9', 'en es-ES es', 'es', "the range's own parent wins a tie"],
  ['zh-Hans-SG', 'en zh zh-CN zh-Hans', 'zh-Hans', 'the nearest parent'],
  ['de-AT', 'en de-CH de-DE', 'de-DE', "the language's home region"],
  ['de-DE,de;q=0.9', 'en de-informal de', 'de', 'a variant that nobody asked for loses'],
  ['ca-ES,ca;q=0.9', 'en ca-valencia ca', 'ca', 'a variant that nobody asked for loses'],
  ['de-DE', 'en de-DE-x-formal de-AT', 'de-AT', 'also to another region'],
  ['ar-EG', 'en ar-u-nu-latn ar', 'ar', 'so does an extension'],
  ['ca-ES-valencia', 'en ca ca-ES ca-valencia', 'ca-valencia', 'a variant that was asked for wins'],
  ['de-AT-x-formal', 'en de de-x-formal', 'de-x-formal', 'so does a private tag'],
  ['de', 'en de-informal', 'de-informal', 'a variant still beats the default'],
  ['en-UK', 'fr en-US en-GB', 'en-GB', 'a retired region'],
  ['fil-PH', 'en fil tl', 'fil', 'the catalog that is spelt as the range wins a tie'],
  ['tl-PH', 'en fil tl', 'tl', 'also under a retired code'],
  ['fil-US', 'en fil tl', 'fil', 'also in another region'],
  ['iw-US', 'en he iw', 'iw', 'also in another language'],
  ['no-SE', 'en nb-NO no-NO', 'no-NO', 'also among regional catalogs'],
  ['tl', 'en fil-PH tl-PH', 'tl-PH', 'also for a bare language'],
  ['deu', 'en de', 'de', 'a three-letter code'],
  ['sh', 'en sr sr-Latn', 'sr-Latn', 'a retired code that implies a script'],
  ['prs', 'en fa fa-AF', 'fa-AF', 'a retired code that implies a region'],
  ['en-NZ,en-GB;q=0,en-AU;q=0', 'fr en-US en-GB en-AU en-IN', 'en-IN', 'the closest that is not refused'],
  ['en-NZ,en-GB;q=0,en-AU;q=0,en-IN;q=0', 'fr en-PH en en-GB en-AU en-IN', 'en', 'then the plainest'],
  ['zh-Latn', 'en zh-Hant zh-Hans', 'zh-Hans', 'a script that no catalog has'],
  ['qaa,qab,qac,qad,qae,qaf,qag,qah,deu,fil', 'en de fil', 'fil', 'only so many unknown codes are looked up'],
  ['it-Cyrl,'.repeat(16) + 'de', 'en it de', 'it', 'only so many ranges of known languages are tried'],
  ['it,'.repeat(16) + 'it;q=0', 'en it', 'en', 'a refusal counts also after that many'],
  ['qaa,qab,qac,qad,qae,qaf,qag,qah,iw', 'en he', 'he', 'a two-letter code is looked up after any unknown ones'],
  ['qm,qn,qo,qp,qq,qr,qs,qt,deu', 'en de', 'de', 'unknown two-letter codes use up no look-ups'],
  ['en-NZ,en-GB;q=0,en-AU;q=0,en-IN;q=0', 'fr en en-GB en-AU en-IN en-ZA', 'en', 'only the three closest are tried'],
  ['iw,he-IL;q=0.5', 'en he he-IL', 'he', 'a retired code is the same tag as its successor'],
  ['sr-Latn,sr-Cyrl-BA;q=0.5', 'en sr-Latn-BA sr-Latn-RS', 'sr-Latn-RS', 'a region is listed for its script alone'],
  ['it' + '-variant'.repeat(13), 'en it', 'en', 'an overlong range'],
  ['*,it;q=0.5', 'en it', 'en', 'the wildcard by its weight'],
  ['pt-AO,*;q=0.1', 'en pt-BR pt-PT', 'pt-PT', 'a wildcard lists no region'],
  ['xx,'.repeat(64) + 'it', 'en it', 'en', 'the 65th range is not read'],
  [' '.repeat(2046) + 'fil', 'en fi fil', 'en', 'a range cut at the limit is dropped'],
  ['it,' + 'x'.repeat(9000), 'en it', 'it', 'the start of a long header counts']
]

for (const [header, catalogs, expected, rule] of [...NEGOTIATION, ...MORE]) {
  t.test(`${header.trim().slice(0, 40)} among ${catalogs}: ${rule}`, async t => {
    const tags = catalogs.split(' ')
    const phrases = Object.fromEntries(tags.map(tag => [tag, { hi: tag.replace('_', '-') }]))
    const app = await buildApp(t, { phrases, defaultTranslation: tags[0] })
    const response = await get(app, '/', header)
    const chosen = [response.body, response.headers['content-language'], app.multilingual.match(header)]
    t.strictSame(chosen, [expected, expected, expected])
  })
}

t.test('an alias leads a tag and its regions to a catalog', async t => {
  const { matchHeader } = createMatcher(['en', 'de', 'fr'], 'en', { gsw: 'de', fr_BE: 'en' })
  t.strictSame(['gsw,fr', 'GSW-ch', 'fr-BE', 'gsw,de;q=0'].map(matchHeader), ['de', 'de', 'en', ''])
})

t.test("a region's alias also leads its variants", async t => {
  t.equal(createMatcher(['en', 'fr'], 'en', { fr_BE: 'en' }).matchHeader('fr-BE-x-formal'), 'en')
})

t.test('a value from another source is one range', async t => {
  const { matchTag } = createMatcher(['en', 'it'])
  t.strictSame([' IT_ch ', 'fr,it', 'it;q=1', '', '*', 7, ['it']].map(matchTag), ['it', '', '', '', '', '', ''])
})

const TAGS = ['en', 'en-GB', 'pt-BR', 'pt-PT', 'zh-TW', 'nb', 'sr-Latn', 'he']

t.test('any header gives a registered tag or none', async t => {
  const { matchHeader } = createMatcher(TAGS, 'en')
  const scrap = fc.constantFrom(...TAGS, 'zh', 'und', '-', '_', ',', ';', 'q=', '0', '.5', '*', ' ', 'u', 'x')
  const scraps = fc.array(scrap, { maxLength: 20 }).map(list => list.join(''))
  const headers = fc.oneof(scraps, fc.string({ unit: 'binary' }))
  fc.assert(fc.property(headers, header => ['', ...TAGS].includes(matchHeader(header))), seeded(3000))
  t.equal(matchHeader('pt-AO'), 'pt-PT', 'also after the cache has turned over')
})

t.test('the heaviest exact range wins, whatever the order of ranges and catalogs', async t => {
  const weightedTag = fc.tuple(fc.constantFrom(...TAGS), fc.integer({ min: 1, max: 5 }))
  const ranges = fc.uniqueArray(weightedTag, { minLength: 1, selector: ([tag]) => tag })
  const orders = fc.shuffledSubarray(TAGS, { minLength: TAGS.length })
  t.doesNotThrow(() => fc.assert(fc.property(ranges, orders, (list, tags) => {
    const header = list.map(([tag, weight]) => `${tag};q=0.${weight}`).join(', ')
    const [heaviest] = list.find(([, weight]) => weight === Math.max(...list.map(range => range[1])))
    return createMatcher(tags).matchHeader(header) === heaviest && parseAcceptLanguage(header).length === list.length
  }), SEEDED))
})

t.test('the order of the catalogs never changes the answer', async t => {
  const related = (`pt pt-BR pt-PT pt-AO de de-DE de-CH de-informal de-x-formal de-CH-1996 es es-ES es-419 es-MX
    zh zh-Hans zh-CN zh-Hant zh-TW zh-HK no nb nn nb-NO he iw sr sr-Latn sh xx-BB xx-CC`).split(/\s+/)
  const unlisted = ['pt-MZ', 'de-AT', 'de-AT-informal', 'es-AR', 'zh-SG', 'no-NO', 'iw-IL', 'xx', 'sr-ME']
  const range = fc.constantFrom(...related, ...unlisted)
  const weightedRange = fc.tuple(range, fc.constantFrom('', ';q=0.5', ';q=0')).map(item => item.join(''))
  const header = fc.array(weightedRange, { maxLength: 4 })
  const orders = fc.shuffledSubarray(related).chain(tags =>
    fc.tuple(fc.constant(tags), fc.shuffledSubarray(tags, { minLength: tags.length })))
  t.doesNotThrow(() => fc.assert(fc.property(header, orders, (items, [first, second]) =>
    createMatcher(first).matchHeader(items.join()) === createMatcher(second).matchHeader(items.join())), SEEDED))
})

t.test('invented ranges stop reaching Intl', async t => {
  const { matchHeader } = createMatcher(['en', 'pt', 'pt-PT', 'zh-TW'], 'en')
  const headerOf = number => `qq-v${number}x1,zz-BE-${1000 + number},zh-CN-${1000 + number},pt-AA-${1000 + number}`
  matchHeader(headerOf(0))
  const [locales, canonicalLocales] = [t.capture(Intl, 'Locale', Intl.Locale), t.capture(Intl, 'getCanonicalLocales')]
  const answers = new Set(Array.from({ length: 100 }, (_, number) => matchHeader(headerOf(number + 1))))
  t.strictSame([[...answers], locales().length, canonicalLocales().length], [['pt'], 0, 0])
})

t.test('invented scripts share one ranking of the regions', async t => {
  const { matchHeader } = createMatcher(['en-US', 'en-GB'])
  matchHeader('en-Qaaa-AU')
  const locales = t.capture(Intl, 'Locale', Intl.Locale)
  const answers = new Set([...'bcdefgh'].map(letter => matchHeader(`en-Qaa${letter}-AU`)))
  t.strictSame([[...answers], locales().length], [['en-GB'], 0])
})

t.test('a parent ends at a whole subtag', async t => {
  t.strictSame(listParentTags('de-x-formal', ['de-x-form', 'de']), ['de'])
})

t.test('the undetermined language is no locale', async t => {
  t.strictSame(['und', 'und-Latn'].map(isTag), [false, false])
})

t.test('parents share language and script', async t => {
  const tags = ['zh', 'zh-Hant', 'zh-TW', 'de', 'de-CH', 'de-AT', 'de-x-formal']
  const parents = ['zh-TW', 'de-CH-1996', 'de-x-formal', 'de'].map(tag => listParentTags(tag, tags))
  t.strictSame(parents, [['zh-Hant'], ['de-CH', 'de'], ['de'], []])
})

t.test('a locale has its own name and its direction', async t => {
  const directions = ['ar', 'he', 'dv', 'az-Arab', 'az', 'ckb', ''].map(getTextDirection)
  t.strictSame(directions, ['rtl', 'rtl', 'rtl', 'rtl', 'ltr', 'rtl', 'ltr'])
  t.strictSame(['de', 'xx'].map(getNativeName), ['Deutsch', 'xx'])
  t.strictSame(['en-a', 'en', 'de-1996-1996'].map(isTag), [false, true, false])
  t.strictSame(['el', 'gr', 'ua-Cyrl', 'iw'].map(isKnownLanguage), [true, false, false, true])
})

t.test('of two names for one language, the parent that is spelt as the tag comes first', async t => {
  t.strictSame(listParentTags('tl-PH', ['fil', 'tl']), ['tl', 'fil'])
  t.strictSame(listParentTags('fil-PH', ['tl', 'fil']), ['fil', 'tl'])
})
