// Programs that both TypeScript 5 and the newest have to judge rightly.
import { refused, register } from './compile.js'

/** The arguments of `compile`, for phrases that are registered by hand and by the types command. */
export function bothWays (source, phrases, { syntax, defaultNamespace }) {
  const byDefault = defaultNamespace ? [`defaultNamespace: '${defaultNamespace}'`] : []
  const members = ['phrases: typeof en', `syntax: '${syntax}'`, ...byDefault].join()
  const flags = `--syntax ${syntax}${defaultNamespace ? ` --default-namespace ${defaultNamespace}` : ''}`
  return Object.entries({
    'by hand': [`const en = ${JSON.stringify(phrases)} as const\n${register(members)}${source}`],
    generated: [source, { 'i18n/en.json': phrases }, flags]
  })
}

export const I18NEXT = { syntax: 'i18next', defaultNamespace: 'common' }
export const PHRASES = {
  common: {
    plain: 'x',
    hi: '{{name}}',
    delete_account_title: 'x',
    step_1: 'x',
    friend_male_one: '{{name}}',
    friend_male_other: '{{name}}',
    status_on_hold: 'x',
    days: ['a', 'b'],
    tips_one: ['a'],
    tips_other: ['a', 'b']
  },
  shop: { title: 'x', hi: '{{user}}', cart: { total: '{{sum}}', empty: 'x' } },
  views: { live: { heading: 'x', form: { user: { label: 'x' } } } }
}

export const OPTION_CALLS = `
  declare const text: string, gender: 'male' | undefined, anyValues: Record<string, unknown>
  t('plain', { lng: 'de', interpolation: { escapeValue: false }, formatParams: { v: {} }, defaultValue: 'x' })
  t('hi', { skipInterpolation: true }); t('hi', { replace: { name: 1 } })
  t('title', { ns: 'shop' }); t('heading', { ns: ['shop', 'views/live'] }); t('plain', { ns: 'shop' })
  t('hi', 'Default', { ns: 'shop', user: 1 }); t('any', { ns: text }); new TranslatedError('title', { ns: 'shop' })
  t('total', { keyPrefix: 'shop:cart', sum: 1 }); t('empty', { ns: 'shop', keyPrefix: 'cart' })
  const cart = request.polyglot.with({ keyPrefix: 'cart' })
  cart.t('total', { ns: 'shop', sum: 1 })
  request.polyglot.with({ keyPrefix: 'form' }).with({ keyPrefix: 'user' }).t('label', { ns: 'views/live' })
  t('friend', { context: gender, count: 1, name: 1 }); t('status', { context: 'on_hold' })
  t('status', { context: text }); new TranslatedError('status', { context: text }) satisfies TranslatedError
  expectTypeOf(t('days', { returnObjects: true }).map(day => day.length)).toEqualTypeOf<number[]>()
  expectTypeOf(html('cart', { ns: 'shop', returnObjects: true }).total).toEqualTypeOf<string>()
  expectTypeOf(t('tips', { returnObjects: true, count: 2 })[0]).toEqualTypeOf<string>()
  expectTypeOf(t('days', { joinArrays: ', ' })).toEqualTypeOf<string>()
  expectTypeOf(t('days', { joinArrays: ', ', returnObjects: true })).toEqualTypeOf<string>()
  expectTypeOf(t('plain', { returnObjects: true })).toEqualTypeOf<string>()
  expectTypeOf(t('plain', anyValues)).toEqualTypeOf<string>()
  expectTypeOf(t(text as TranslationKey, { returnObjects: true })).toBeAny()
  ${refused(
    "t('hi', { skipInterpolation: false })",
    "t('hi', { replace: { user: 1 } })",
    "t('titel', { ns: 'shop' })",
    "t('title', { ns: 'views/live' })",
    "t('hi', { ns: 'shop', name: 1 })",
    "t('total', { keyPrefix: 'shop.cart' })",
    "t('plain', { keyPrefix: 'shop' })",
    "cart.t('empty')",
    "cart.t('empty', { ns: 'views/live' })",
    "cart.t('total', { ns: 'shop' })",
    "request.polyglot.with({ keyPrefix: 'carts' })",
    "request.polyglot.with({ keyPrefix: 'heading' })",
    'request.polyglot.with({ keyPrefix: text })',
    "t('friend', { context: 'male', name: 1 })",
    "t('status', { context: 'open' })",
    "t('delete_account')",
    "'delete_account' satisfies TranslationKey",
    "t('step', { count: 1 })",
    "t('days')",
    "t('dayz', { returnObjects: true })",
    "t('days', { returnObjects: true }) satisfies string"
  )}`

const PLACEHOLDERS = { polyglot: '%{name}', icu: '{name}', i18next: '{{name}}' }

/** 25,000 keys in snake case, of which every second has a variable. */
function largeCatalog (syntax) {
  const named = (count, entryAt) => Object.fromEntries(Array.from({ length: count }, (_, number) => entryAt(number)))
  const group = () => named(500, number => [`the_page_${number}_title`, number % 2 ? PLACEHOLDERS[syntax] : 'x'])
  return { app: named(50, number => [`group${number}`, group()]) }
}

export const MISTAKES = [
  ["t('app.group7.the_page_2_titel')", 'Did you mean \'"app.group7.the_page_2_title"\''],
  ["t('gruop7.the_page_3_title', { name: 1 })", 'Did you mean \'"group7.the_page_3_title"\''],
  ["new TranslatedError('group7.the_page_2_titl')", 'Did you mean \'"group7.the_page_2_title"\''],
  ["useTranslation('app', { keyPrefix: 'group7' }).t('The_page_2_title')", 'Did you mean \'"the_page_2_title"\''],
  ["t('app.group7.the_page_3_title')", 'Record<"name", unknown>'],
  ["new TranslatedError('app.group7.the_page_3_title')", 'Record<"name", unknown>'],
  ["t('app.group7.the_page_3_title', {})", "Property 'name' is missing"]
]

const MANY_CALLS = Array.from({ length: 50 }, (_, number) => `
  t('app.group${number}.the_page_${2 * number}_title')
  new TranslatedError('group${number}.the_page_1_title', { name: 1 })
  request.polyglot.with({ keyPrefix: 'app.group${number}' }).t('the_page_3_title', { name: 1 })
  t(String(${number}) as TranslationKey)`).join('') + `
  const allButOne = (key: TranslationKey) => key === 'group0.the_page_0_title' ? '' : t(key)\n`

/** Right calls, and then the mistakes. */
export function largeProjects (syntax) {
  const source = MANY_CALLS + MISTAKES.map(([call]) => `${call}\n`).join('')
  return bothWays(source, largeCatalog(syntax), { syntax, defaultNamespace: 'app' })
}
