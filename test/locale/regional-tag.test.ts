import fc from 'fast-check'
import t from 'tap'
import { findRegionalTag } from '../../src/locale/regional-tag.js'
import { seeded } from '../helpers.js'

for (const [catalog, header, expected] of [
  ['en', 'en-GB', 'en-gb'],
  ['en', 'EN_gb', 'en-gb'],
  ['en', 'de,en-GB;q=0.8', 'en-gb'],
  ['en', 'en-US;q=0.5,en-IN', 'en-in'],
  ['en', 'de,en;q=0.8,en-GB;q=0.7,en-US;q=0.6', 'en-gb'],
  ['en', 'en-GB;q=0,en', undefined],
  ['en', 'en-QQ,en-AU;q=0.1', 'en-au'],
  ['en', 'en-Latn-GB-oxendict-u-nu-arab', 'en-gb'],
  ['en', 'de-CH,*', undefined],
  ['en', ['en-GB'], undefined],
  ['en', 'fr-FR,'.repeat(8) + 'en-GB', undefined],
  ['', 'en-GB', undefined],
  ['es', 'es-419,es;q=0.9', 'es-419'],
  ['pt-BR', 'pt-PT', 'pt-pt'],
  ['zh-Hant', 'zh-CN,zh-HK;q=0.5', 'zh-hk'],
  ['zh-TW', 'zh-Hans-HK', undefined],
  ['sr-Latn', 'sr-BA,sr-Latn-BA;q=0.9', 'sr-latn-ba'],
  ['iw', 'he-IL', 'he-il'],
  ['ar-u-nu-latn', 'ar-EG', 'ar-eg-u-nu-latn']
]) {
  t.test(`${header} on the catalog "${catalog}"`, async t => t.equal(findRegionalTag(header, catalog), expected))
}

t.test("any header gives a tag of the catalog's language, or nothing", async t => {
  const piece = fc.constantFrom('en', 'sh', 'sr', '-', '_', 'GB', 'Latn', '001', 'UK', 'x', ',', ';q=0.5', ' ', 'é')
  const holds = (header, catalog) => findRegionalTag(header, catalog)?.startsWith(catalog.slice(0, 2)) ?? true
  const property = fc.property(fc.string({ unit: piece, maxLength: 30 }), fc.constantFrom('en', 'sr-Latn'), holds)
  t.doesNotThrow(() => fc.assert(property, seeded(5000)))
})
