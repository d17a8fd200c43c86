/* eslint-disable no-template-curly-in-string -- the fixtures are source code */
import { join } from 'node:path'
import ejs from 'ejs'
import handlebars from 'handlebars'
import { Liquid } from 'liquidjs'
import nunjucks from 'nunjucks'
import pug from 'pug'
import t from 'tap'
import { createMultilingual } from '../../../src/index.js'
import { folderOf } from '../../helpers.js'
import { linesUnder, polylingual } from './helpers.js'

const EXTRACT = 'extract src --directory i18n'
const I18NEXT = '--syntax i18next --default-namespace main'
const THEIRS = "import { useTranslation, Trans } from 'react-i18next'\n"
const OURS = "import { useTranslation } from 'fastify-polylingual/react'\n"
const WRAPPED = "import { useTranslation } from '@/i18n'\n"

/** The keys that an empty catalog gains, as `key` or `key=text`, then a `?` for each call that is computed. */
async function found (t, files, flags = '') {
  const cwd = folderOf(t, { 'i18n/en.json': {}, ...files })
  const { output } = await polylingual(cwd, `${EXTRACT} ${flags}`)
  const { polyglot } = await createMultilingual({ directory: join(cwd, 'i18n') })
  const keys = linesUnder('Added', output).flatMap(line => line.split('  ')[1].split(', '))
  const added = keys.map(key => polyglot('en').has(key) ? `${key}=${polyglot('en').t(key)}` : key)
  return [...added, ...linesUnder('Calls whose', output).map(() => '?')].join(' ')
}

function table (title, file, flags, rows) {
  t.test(title, async t => {
    for (const [source, expected] of rows) {
      t.equal(await found(t, { [`src/${file}`]: source }, flags), expected, source)
    }
  })
}

table('react-i18next', 'a.tsx', I18NEXT, [
  ["const { t } = useTranslation('shop'); t('a'); t('mail:b'); t('c', { ns: 'x/y' })", 'shop.a mail.b x.y.c'],
  ["const { t, i18n } = useTranslation(['shop', 'common'] as const); t('a'); i18n.t('b')", 'shop.a main.b'],
  ["const [t, i18n] = useTranslation('shop', { keyPrefix: 'cart' }); t('a'); i18n.t('b')", 'shop.cart.a main.b'],
  [
    "const { t } = useTranslation(undefined, { keyPrefix: 'cart' }); t('a'); t('b', { keyPrefix: '' })",
    'main.cart.a main.b'
  ],
  [
    "const hook = useTranslation('shop'); hook.t('a'); useTranslation('mail').t('b'); hook[0]('c')",
    'shop.a mail.b shop.c'
  ],
  ["const { t: tr = noop, ...rest } = useTranslation('shop'); tr('a'); rest.t('b')", 'shop.a shop.b'],
  ["const de = i18n.getFixedT('de', 'shop', 'cart'); de('a'); i18n.getFixedT(lng, null)('b')", 'shop.cart.a main.b'],
  ["t('a', { keyPrefix: 'cart', ns: ['shop', 'common'] }); t('b', { ns: undefined })", 'shop.cart.a main.b'],
  ["const { t } = useTranslation(ns); t('a'); t('mail:b'); t('c', { ns: 'shop' })", 'mail.b shop.c ?'],
  ["const { t } = useTranslation(ok ? 'a' : 'b'); t('a'); i18n.t('b', { ns }); i18n.t('c', { keyPrefix })", '? ? ?'],
  ["useTranslation('shop', options).t('a'); useTranslation('shop', { ...options }).t('b')", '? ?'],
  ['<><Trans i18nKey="a" /><Trans i18nKey={"b"} ns="shop" defaults="B" count={n} {...rest} /></>', 'main.a shop.b=B'],
  [
    "const { t } = useTranslation('shop', { keyPrefix: 'cart' });\n" +
      '<Trans t={t} i18nKey="a"> </Trans>; <Trans t={t} ns="mail" i18nKey="b" shouldUnescape />; <Trans i18nKey="c" />',
    'shop.cart.a mail.cart.b main.c'
  ],
  ['<Trans i18nKey="Go on">Go <b>on</b></Trans>; <Trans i18nKey="a" tOptions={{ ns: "shop" }} />', 'main.Go on shop.a'],
  ['<Trans i18nKey={key} />; <Trans>Text</Trans>; <Other i18nKey="a" />; <svg:g />', '? ?']
].map(([source, expected]) => [THEIRS + source, expected]))

const SHOP = "withTranslation('shop')"
table('withTranslation and <Translation>', 'a.tsx', I18NEXT, [
  [`${SHOP}(({ t }) => t('a')); ${SHOP}(function (p) { p.t('b'); p.i18n.t('c') })`, 'shop.a shop.b main.c'],
  [`function A (props: P) { const { t: tr } = props; tr('a') } export default ${SHOP}(A)`, 'shop.a'],
  [`const A = memo(({ t }) => list.map(() => t('a'))); connect(f)(${SHOP}(connect(g)(A)))`, 'shop.a'],
  [`const wrap = compose(connect(), ${SHOP}); wrap(({ t }) => t('a')); wrap()`, 'shop.a'],
  [
    "class A { constructor (p) { p.t('a') } b = () => this.props.t('b')\n" +
      "c () { const { t } = this.props; t('c') } }\n" +
      "withTranslation(['shop', 'mail'], { keyPrefix: 'cart' })(A)",
    'shop.cart.a shop.cart.b shop.cart.c'
  ],
  [`@${SHOP} class A { f () { this.props.t('a') } } ${SHOP}(class { f () { this.props.t('b') } })`, 'shop.a shop.b'],
  [`${SHOP}(({ t }) => <Trans t={t} i18nKey="a" />); withTranslation()(({ t }) => t('b'))`, 'shop.a main.b'],
  ["<Translation ns='shop' keyPrefix='cart'> {/* why */} {(tr, { i18n }) => tr('a')} </Translation>", 'shop.cart.a'],
  ["const f = t => t('a'); <Translation ns={['shop']} children={f} />; <Translation />", 'shop.a'],
  ["<Translation>{t => t('a')}</Translation>; <Translation {...p}>{t => t('b')}</Translation>", 'main.a ?'],
  [`const A = ({ t }) => t('a'); ${SHOP}(A); withTranslation('mail')(A)`, '?'],
  ["withTranslation(ns)(({ t }) => t('a')); withTranslation('shop', options)(({ t }) => t('b'))", '? ?']
].map(([source, expected]) => [`import { withTranslation, Translation } from 'react-i18next'\n${source}`, expected]))

t.test('a `t` in the props of a component that another file wraps', async t => {
  const component = "({ t }) => t('a'); props => props.t('b'); this.props.t('mail:c'); request => request.t('d')"
  for (const [wrapper, expected] of [
    [`${SHOP}(A)`, 'mail.c main.d ? ?'],
    [`export const wrap = ${SHOP}`, 'mail.c main.d ? ?'],
    ["withTranslation('main', { keyPrefix: 'cart' })(A)", 'main.d ? ? ?'],
    ["withTranslation()(A); withTranslation(['main', 'shop'])(A)", 'main.a main.b mail.c main.d']
  ]) {
    t.equal(await found(t, { 'src/a.js': component, 'src/b.js': wrapper }, I18NEXT), expected, wrapper)
  }
})

table('i18next finds no key with a colon below a prefix', 'a.tsx', I18NEXT, [
  ["const { t } = useTranslation('shop', { keyPrefix: 'cart' }); t('main:a', 'A'); t('Note: go')", '? ?'],
  ["i18n.getFixedT(lng, null, 'cart')('main:a'); t('main:b', { keyPrefix: 'cart' })", '? ?'],
  ["i18n.getFixedT(lng, null, 'shop:cart')('a')", 'shop.cart.a'],
  ["i18n.getFixedT(lng, null, 'cart')('mail:b', { keyPrefix: '' })", 'mail.b']
].map(([source, expected]) => [THEIRS + source, expected]))

table('scopes', 'a.tsx', I18NEXT, [
  [
    "function A () { const { t } = useTranslation('a'); return t('x') }\n" +
      "const B = () => { const { t } = useTranslation('b'); return list.map(() => t('x')) }; t('x')",
    'a.x b.x main.x'
  ],
  ["const late = () => t('x'); const { t } = useTranslation('a')", 'a.x'],
  ["function f () { if (ok) { var { t } = useTranslation('a') } t('x') } t('y')", 'a.x main.y'],
  ["{ const { t } = useTranslation('a') } t('x')", 'main.x'],
  ...[
    "function f (t) { t('x') }", "const f = ({ t }) => t('x')", "const f = (...[, t]) => t('x')",
    "for (const t of list) t('x')", "try {} catch (t) { t('x') }", "{ t('x'); function t () {} }",
    "(function t () { t('x') })", "class A { constructor (private t) { t('x') } }", "({ f (t = g) { t('x') } })",
    "switch (n) { case 1: const t = g(); t('x') }"
  ].map(inner => [`const { t } = useTranslation('a'); ${inner}; t('y')`, 'main.x a.y']),
  ["let t; function init () { t = i18n.getFixedT(lng, 'a'); this.x = 1; other = 2 } t('x')", 'a.x'],
  ["let t = i18n.getFixedT(lng, 'a'); if (ok) t = i18n.getFixedT(lng, 'b'); t('x')", '?'],
  ["const { t } = useTranslation('a'); const f = props.t ?? t; f('x'); const g = ok ? t : null; g('y')", 'a.y ?']
].map(([source, expected]) => [THEIRS + source, expected]))

table('other ways to import', 'a.jsx', '', [
  ["import { useTranslation as useT } from 'next-i18next'; useT('shop').t('a'); useT('shop').t('b:c')", 'shop.a b.c'],
  ["import * as R from 'react-i18next'; R.useTranslation('shop').t('a'); <R.Trans ns='b' i18nKey='c' />", 'shop.a b.c'],
  ["const { useTranslation } = require('react-i18next'); useTranslation('shop').t('a')", 'shop.a'],
  [`${THEIRS} useTranslation('translation').t('a')`, 'a']
])

table('next-intl', 'a.tsx', '--syntax icu', [
  [
    "const t = useTranslations('Cart'); t('a'); t.rich('b'); t.markup('c'); t.raw('d'); t.has('e')",
    'Cart.a Cart.b Cart.c Cart.d'
  ],
  ["const tr = await getTranslations('Cart.List'); tr('a', { ns: 'value', keyPrefix: 'value' })", 'Cart.List.a'],
  ["const t = await getTranslations({ locale, namespace: 'Cart' }); t('a')", 'Cart.a'],
  ["useTranslations()('a'); (await getTranslations({ locale }))('b')", 'a b'],
  [
    "const [, a, b, c] = await Promise.all([, getTranslations('A'), getTranslations('B')]); a('x'); b('x'); c('x')",
    'A.x B.x'
  ],
  ["useTranslations(name)('a'); (await getTranslations({ namespace }))('b')", '? ?'],
  ["const t = useTranslations('A'); t('a', { defaultValue: 'x' }); t.rich('b', { _: 'x' })", 'A.a A.b'],
  ["t.has('a'); t.raw('b'); set.all()", '']
])

table('our own', 'a.ts', '', [
  ["const tr = request.polyglot.t; tr('a'); const { t: say, html: mark } = polyglot; say('b'); mark('c')", 'a b c'],
  ["const tr = p.t.bind(p); tr('a'); const f = ({ t: say }) => say('b'); bind()('no'); p[name]('no')", 'a b'],
  ["const tr = p.t; function f (tr) { tr('no') } const text = t('a'); text('no'); const h = reply.html; h('no')", 'a'],
  ["const { [t]: x, ['t']: y } = p; x('no'); y('a'); const z = request.polyglot; z.html('b')", 'a b'],
  ["p.with({ keyPrefix: 'a' }).inZone(z).with({ timeZone }).with({ keyPrefix: 'b' }).html('x'); p.t('y')", 'a.b.x y'],
  ["const a = p.with({ keyPrefix: 'a' }); const { t } = a.with({ keyPrefix: 'b' }); a.parts('x'); t('x')", 'a.x a.b.x'],
  ["let q = p.inZone(z); q = q.with({ timeZone }); q.t('x'); q.with().t('y')", 'x y'],
  ["let q = p; q = q.with({ keyPrefix: 'a' }); q.t('x'); p.with({ keyPrefix }).t('x'); p.with(more).t('x')", '? ? ?'],
  [
    `${OURS} const { t, rich } = useTranslation('shop', { keyPrefix: 'shop.cart' }); t('a'); rich('b')`,
    'shop.cart.a shop.cart.b'
  ]
])

t.test('a sentence goes into the file of its namespace, which may be new', async t => {
  const cwd = folderOf(t, { 'i18n/en/main.json': {}, 'src/a.js': `${THEIRS} useTranslation('shop').t('Pay now.')` })
  t.match(await polylingual(cwd, `${EXTRACT} ${I18NEXT}`), { output: 'i18n/en/shop.json  shop.Pay now.' })
})

t.test('whose hook it is', async t => {
  const use = "useTranslation('shop').t('a')"
  for (const [sources, flags, expected] of [
    [[OURS + use, THEIRS], I18NEXT, 'main.a'],
    [[THEIRS + use, OURS], '', 'shop.a'],
    [[WRAPPED + use, "export * from 'fastify-polylingual/react'"], I18NEXT, 'main.a'],
    [[WRAPPED + use, "export * from 'react-i18next'"], '', 'shop.a'],
    [[WRAPPED + use, ''], I18NEXT, 'shop.a'],
    [[WRAPPED + use, ''], '', 'a']
  ]) {
    t.equal(await found(t, { 'src/a.js': sources[0], 'src/i18n.js': sources[1] }, flags), expected, sources.join(' '))
  }
})

table('react-intl', 'a.tsx', '--syntax icu', [
  ['<FormattedMessage id="a" defaultMessage="A &amp; B" />; <FormattedMessage id={"b"} />', 'a=A & B b'],
  ["intl.formatMessage({ id: 'a', defaultMessage: 'A' }, { n }); defineMessage({ id: 'b' })", 'a=A b'],
  ["defineMessages({ one: { id: 'a', defaultMessage: 'A' }, two: { id: 'b' } })", 'a=A b'],
  ['formatMessage(messages.one); <FormattedMessage {...messages.one} />', ''],
  ['formatMessage({ id }); <FormattedMessage defaultMessage="A" />; defineMessages({ a: "A" })', '? ? ?']
])

t.test('the keys that are listed as unused', async t => {
  const phrases = { a: 'A', b: 'B', cart: { a: 'A', b: 'B' }, friend_male: 'He' }
  const all = ['main', 'shop'].flatMap(ns => ['a', 'b', 'cart.a', 'cart.b', 'friend_male'].map(key => `${ns}.${key}`))
  for (const [source, used] of [
    ["useTranslation('shop').t('a')", /^shop.a/],
    ["useTranslation(['mail', 'shop']).t('a')", /^shop.a/],
    ["withTranslation('shop')(({ t }) => t('a'))", /^shop.a/],
    ["withTranslation('shop')(Other); ({ t }) => t('cart.a')", /cart.a/],
    ["useTranslation('shop').t(key)", /^shop/],
    ['useTranslation(ns).t(key); t(key)', /^$/],
    ["useTranslation(ns).t('cart.a')", /cart.a/],
    ["useTranslation('shop', { keyPrefix }).t('a')", /^shop.*\.a$/],
    ["useTranslation('shop', { keyPrefix: 'cart' }).t(key)", /^shop.cart/],
    ["useTranslation(ns).t('cart', { returnObjects: true })", /cart/],
    ['<Trans ns={ns} i18nKey="friend" context="male" />', /friend/],
    ["const t = useTranslations('shop'); t.has('a'); t.raw('cart')", /^shop.(a|cart)/],
    ['t(`shop:${x}.a`); t(`shop:${x}.${y}.a`); t(`main:c${x}`)', /^shop.cart.a|^main.cart/]
  ]) {
    const catalogs = { 'i18n/en/main.json': phrases, 'i18n/en/shop.json': phrases }
    const cwd = folderOf(t, { ...catalogs, 'src/a.jsx': THEIRS + source })
    const { code, output } = await polylingual(cwd, `${EXTRACT} ${I18NEXT} --check`)
    const unused = linesUnder('Keys that these', output).map(line => line.split('  ')[1])
    t.strictSame([code, unused], [0, all.filter(key => !used.test(key))], source)
  }
})

table('Liquid', 'a.liquid', '', [
  [
    "{{ 'a' | t }} {{- \"b\"|t|upcase -}} {{ 'c' | t: name: user, _: 'Hi }}' -}} {{ 'no' | upcase }} 'no' | t",
    'a b c=Hi }}'
  ],
  ["{% assign x = 'a' | t: n: 1 %} {% render 'card', title: 'b' | t %} {{ x | default: 'c' | t }}", 'a b c ?'],
  [
    "{{ 'a' | append: '.b' | prepend: 'c.' | t }} {{ x | append: '.no' | t }} {{ 'no' | replace: 'n', 'm' | t }}",
    'c.a.b ? ?'
  ],
  ["{{ key | t }} {{ 'no' | downcase | t }} {{ | t }} {{ x | f: 1 | }}", '? ? ?'],
  [
    "{% liquid\n  # echo 'no' | t\n  comment\n  echo 'no' | t\n  endcomment\n  echo 'a' | t: n: 1\n  echo 'b' | t\n%}",
    'a b'
  ],
  [
    "{%- comment -%}\n{{ 'no' | t }}{%- endcomment -%}{% # 'no' | t %}{% raw %}{{ 'no' | t }}{% endraw %}{{ 'a' | t }}",
    'a'
  ]
])

table('Nunjucks and Twig', 'a.twig', '--functions trans', [
  [
    "{{ 'a'|trans }} {{ 'b' | t({ n: f(1), '_': 'B' }) }} {{ 'c' | t(n=1, _='C') }} {{ 'd' | t('D') }}",
    'a b=B c=C d=D'
  ],
  ["{{ ok ? 'a'|t : 'b'|t }} {% set x = { title: 'c'|t } %} {{ f('d' | t) }} {{ x || t('e') }}", 'e a b c d'],
  ["{{ (ok ? 'a' : 'b') | t }} {{ x if y else ('c' if n == 1 else 'd') | t }} {{ ('e' ~ '.f') | t }}", 'a b c d e.f'],
  ["{{ ('no.' ~ x) | t }} {{ f('no') | t }} {{ \"no.#{x}\" | t }} {{ (x is odd) | t }} {{ 'no') | t }}", '? ? ? ? ?'],
  ["{{ 'It\\'s' | t(_='A' ~ x) }} {# {{ 'no' | t }} #} {% verbatim %}{{ 'no' | t }}{% endverbatim %}", "It's"]
])

for (const file of ['a.njk', 'a.html']) {
  table(`calls with the operators of Nunjucks and Twig, in ${file}`, file, '', [
    ["{{ t('a' if x else 'b') }} {{ t('c' if f(x, 1) else ('d' if y else 'e')) }} {{ t('f' if x) }}", 'a b c d e f'],
    ["{{ t('no.' ~ x) }} {{ t('a' ~ '.b') }} {% set y = t(x or 'c') %} {{ t(x is odd) }}", 'a.b c ? ? ?'],
    ["{{ t('a', { n: 1 if x else 2, '_': 'A' }) }} {{ t('b', n=x ~ y, _='B') }} {{ t(404, not x) }}", 'a=A b=B 404'],
    ["{{ t(x is odd ? 'a' : 'b') }} {{ t(x ? 'c') }} {{ t([x ~ y, 'd']) }} {{ t(('no') ~ x | f) }}", 'a b c d ? ?'],
    ["{{ p.with({ keyPrefix: 'a' }).t('b' if x else 'c') }} {{ reply.html('no' ~ x) }}", 'a.b a.c'],
    ["{{ t('a', { _: 'A', user: { n: 1 }}) }}", 'a=A'],
    ["{{ 'a t(b c)' }} t(b c) {{ t() }}", ''],
    [`{{ t(${'x ~ '.repeat(20000)}x) }}`, '?']
  ])
}

t.test('a computed key in Nunjucks counts the keys of its shape as used', async t => {
  const cwd = folderOf(t, { 'i18n/en.json': { a: { b: 'B' }, c: 'C' }, 'src/a.njk': "{{ t('a.' ~ x | lower) }}" })
  t.strictSame(linesUnder('Keys that these', (await polylingual(cwd, EXTRACT)).output), ['i18n/en.json:5  c'])
})

t.test('a default text with escapes is written as its engine reads it', async t => {
  const echo = (_key, values) => values._
  const liquid = new Liquid()
  liquid.registerFilter('t', (_key, [, text]) => text)
  const jinja = new nunjucks.Environment(null, { autoescape: false }).addFilter('t', echo)
  const helpers = { t: (key, ...rest) => echo(key, rest.at(-1).hash) }
  const engines = [
    ['hbs', text => `{{{t "a" "_='no'" _=${text} n="}}"}}}`, source => handlebars.compile(source)({}, { helpers })],
    ['njk', text => `{{ t('a', { _: ${text} }) }}`, source => jinja.renderString(source, { t: echo })],
    ['njk', text => `{{ 'a' | t(_=${text}) }}`, source => jinja.renderString(source)],
    ['liquid', text => `{{ 'a' | t: _: ${text} }}`, source => liquid.parseAndRenderSync(source)],
    ['ejs', text => `<%- t('a', { _: ${text} }) %>`, source => ejs.render(source, { t: echo })],
    ['pug', text => `| !{t('a', { _: ${text} })}`, source => pug.render(source, { t: echo })]
  ]
  for (const [extension, callWith, render] of engines) {
    for (const text of [String.raw`"Say \"hi\" :)"`, String.raw`'It\'s \"so\"'`, String.raw`"a\\b\nc\td"`]) {
      const source = callWith(text)
      t.equal(await found(t, { [`src/a.${extension}`]: source }), `a=${render(source)}`, source)
    }
  }
})

table('escapes in keys, and those that engines read differently', 'a.html', '', [
  [String.raw`{{t "Say \"hi\"" _=name}} {{#if (t 'It\'s')}}{{/if}}`, 'Say "hi" It\'s'],
  [String.raw`{{ 'a' | t(_='caf\u00e9') }} {{ 'caf\u00e9' | t }}`, 'a ?']
])

table('Pug', 'a.pug', '', [
  ["html(lang=\"en\")\n  body(title=t('a'))\n    parts(a='b' c)\n    t(amp)\n    li: rich(x)\n    p #[t(x) y]", 'a'],
  ["html(\n  lang=locale\n)\n  a.icon-html(href='/')= t('a')\n  i.t(x, y)\nmixin t(key)", 'a'],
  ["// t('no')\n//- t('no')\n  p= t('no')\n\n    p= t('no')\np= t('a')\n  //\n    p= t('no')\n  p= t('b')", 'a b'],
  ["//-\r\n\tp= t('no')\r\n\r\n\tp= t('no')\r\np #{t('a')} https://example.com #{t('b')}", 'a b'],
  ["- const a = t('a') // t('no')\n-\n  const b = [\n    t('b')\n  ]\np= t(key)\np= t(x == 1 ? 'c' : 'd')", 'a b c d ?']
])

table('comments and chains in other templates', 'a.html', '', [
  ["<% /* t('no') */ %><% // t('no') %><%= t('a', '//') %> https://example.com <%= t('b') %>", 'a=// b'],
  ["{{-- t('no') --}}{{~! {{t 'no'}} {{#each list as |t|}}{{t 'a'}}{{/each}} #}", 'a'],
  ["<%= it.polyglot.with({ keyPrefix: 'a' }).t('b').trim() %> with(care) <!-- <%= t('c') %> -->", 'a.b c']
])
