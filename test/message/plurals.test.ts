import t from 'tap'
import { buildApp, polyglotOf } from '../helpers.js'
import { PLURALS } from './cases.js'

for (const [locale, phrase, pairs] of PLURALS) {
  t.test(`${locale}: ${phrase}`, async t => {
    const polyglot = await polyglotOf(t, { phrase }, {}, locale)
    for (const [count, text] of pairs.split(';').map(pair => pair.split('='))) {
      t.equal(polyglot.t('phrase', Number(count)), text)
    }
  })
}

t.test('every language picks CLDR\'s category from 0 to 1000', async t => {
  const letters = [...'abcdefghijklmnopqrstuvwxyz']
  const endings = ['', ...letters]
  const codes = letters.flatMap(first => letters.flatMap(second => endings.map(third => first + second + third)))
  const languages = [...Intl.PluralRules.supportedLocalesOf(codes.filter(code => code !== 'und')), 'pt-PT']
  const counts = Array.from({ length: 1001 }, (_, count) => count)
  const expected = new Map(languages.map(tag => {
    const rules = new Intl.PluralRules(tag)
    return [tag, counts.map(count => rules.select(count))]
  }))
  const categories = ['zero', 'one', 'two', 'few', 'many', 'other']
  const formsOf = tag => categories.filter(category => expected.get(tag).includes(category))
  const phrases = Object.fromEntries(languages.map(tag => [tag, { phrase: formsOf(tag).join(' |||| ') }]))
  const app = await buildApp(t, { phrases })
  t.ok(languages.length > 200)
  const disagrees = tag =>
    counts.some(count => app.multilingual.polyglot(tag).t('phrase', count) !== expected.get(tag)[count])
  t.strictSame(languages.filter(disagrees), [])
})

t.test('ways to give the count', async t => {
  const catalog = { cars: '%{count} car |||| %{smart_count} cars', shown: '%{smart_count}件' }
  const { t: translate } = await polyglotOf(t, catalog)
  const ones = [1, 1n, '1', { count: 1 }, { count: '1' }, { smart_count: 1n }, { smart_count: 1, other: 2 }]
  t.strictSame(ones.map(values => translate('cars', values)), Array(7).fill('1 car'))
  t.equal(translate('cars', { smart_count: 2, count: 1 }), '2 cars')
  const nonCounts = [undefined, null, { count: 'few' }, { count: '' }, NaN]
  t.strictSame(
    nonCounts.map(values => translate('cars', values)),
    ['%{smart_count} cars', '%{smart_count} cars', 'few cars', ' cars', 'NaN cars']
  )
  t.equal(translate('shown', { count: 5 }), '5件')
})

t.test('a category with no form takes the last', async t => {
  t.equal((await polyglotOf(t, { days: 'one |||| few |||| many' }, {}, 'pl')).t('days', 1.5), 'many')
  t.equal((await polyglotOf(t, { days: 'zero |||| one |||| two' }, {}, 'ar')).t('days', 11), 'two')
})

/** Returns a Polyglot for each locale, whose plural forms have keys of their own. */
async function buildKeyedForms (t) {
  const app = await buildApp(t, {
    phrases: {
      en: {
        items: { zero: 'No items', one: 'One item', other: '%{count} items' },
        file: 'Files',
        file_one: 'A file',
        file_other: '%{count} files',
        lone_one: 'Lone',
        phone: { home: 'Home', other: 'Other' },
        rest: { other: '%{count} left' },
        blank: { one: '', other: '' }
      },
      ru: {
        items: { one: '%{count} вещь', few: '%{count} вещи', many: '%{count} вещей' },
        file_one: '%{count} файл',
        file_few: ''
      },
      ja: { items: { other: '%{count}個', title: '品' } },
      pl: { file: 'Pliki', file_one: 'Plik' }
    }
  })
  return Object.fromEntries(['en', 'ru', 'ja', 'pl'].map(tag => [tag, app.multilingual.polyglot(tag)]))
}

t.test('a count chooses among forms that have keys of their own', async t => {
  const { en } = await buildKeyedForms(t)
  t.strictSame([0, 1, 2].map(count => en.t('items', { count })), ['No items', 'One item', '2 items'])
  t.equal(en.t('file', 1), 'A file')
})

t.test("a form's own key gives that form, whatever the count", async t => {
  const { en } = await buildKeyedForms(t)
  t.equal(en.t('items.one'), 'One item')
  t.equal(en.t('file_other', 1), '1 files')
})

t.test('without a count, a plural gives its plain phrase, or else its other form', async t => {
  const { en } = await buildKeyedForms(t)
  t.equal(en.t('file'), 'Files')
  t.equal(en.t('items'), '%{count} items')
})

t.test('a Russian plural needs no other form', async t => {
  const { ru } = await buildKeyedForms(t)
  t.strictSame([0, 21, 3, 1.5].map(count => ru.t('items', count)), ['0 вещей', '21 вещь', '3 вещи', '1.5 вещей'])
})

t.test('the fallback locale is used rather than a singular in place of a plural', async t => {
  const { ru } = await buildKeyedForms(t)
  t.equal(ru.t('file', 21), '21 файл')
  t.equal(ru.t('file', 5), '5 files')
  t.equal(ru.t('file'), 'Files')
})

t.test("a plural that lacks the count's form gives its plain phrase or the form that it has", async t => {
  const { en, ja, pl } = await buildKeyedForms(t)
  t.equal(pl.t('file', 5), 'Pliki')
  t.equal(en.t('lone', 5), 'Lone')
  t.equal(ja.t('items', 1), '1個')
  t.equal(en.t('rest', 1), '1 left')
})

t.test('a plural whose forms are all empty gives an empty text', async t => {
  const { en } = await buildKeyedForms(t)
  t.equal(en.t('blank', 1), '')
})

t.test('a group that merely has a member named other is no plural', async t => {
  const { en } = await buildKeyedForms(t)
  t.equal(en.has('items'), true)
  t.equal(en.has('phone'), false)
  t.equal(en.t('phone', 2), 'phone')
})

t.test('pluralRules override the languages that they name', async t => {
  const pluralRules = { pluralTypes: { odd: count => count % 4 }, pluralTypeToLanguages: { odd: ['en', 'pt_br'] } }
  const catalog = { phrase: 'a |||| b |||| c' }
  const phrases = { en: catalog, 'en-GB': catalog, 'pt-BR': catalog, ru: catalog }
  const app = await buildApp(t, { pluralRules, phrases })
  const formsOf = tag => [1, 2, 3, 4].map(count => app.multilingual.polyglot(tag).t('phrase', count)).join('')
  t.strictSame(['en', 'en-GB', 'pt-BR', 'ru'].map(formsOf), ['bcca', 'bcca', 'bcca', 'abbb'])
})

for (const [locale, phrase, expected] of [
  ['de', '%{count} Boot |||| ', '1 Boot, 3 boats, 5 boats'],
  ['de', ' |||| %{count} Boote', '1 Boote, 3 Boote, 5 Boote'],
  ['de', '||||', '1 boat, 3 boats, 5 boats'],
  ['ru', '%{count} лодка |||| |||| %{count} лодок', '1 лодка, 3 лодок, 5 лодок'],
  ['ru', '%{count} лодка |||| %{count} лодки ||||', '1 лодка, 3 лодки, 5 лодки'],
  ['ru', '%{count} лодка |||| ||||', '1 лодка, 3 boats, 5 boats'],
  ['ja', '%{count}隻 |||| ', '1隻, 3隻, 5隻']
]) {
  t.test(`a blank form is a missing form: ${locale} "${phrase}"`, async t => {
    const phrases = { en: { boats: '%{count} boat |||| %{count} boats' }, [locale]: { boats: phrase } }
    const polyglot = (await buildApp(t, { phrases })).multilingual.polyglot(locale)
    t.equal([1, 3, 5].map(count => polyglot.t('boats', count)).join(', '), expected)
  })
}

t.test('with nothing to borrow, the singular is better than no text', async t => {
  t.equal((await polyglotOf(t, { boats: '%{count} Boot |||| ' }, {}, 'de')).t('boats', 3), '3 Boot')
})
