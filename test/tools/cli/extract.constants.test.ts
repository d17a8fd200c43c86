/* eslint-disable no-template-curly-in-string -- the fixtures are source code */
import { runInNewContext } from 'node:vm'
import t from 'tap'
import { folderOf } from '../../helpers.js'
import { linesUnder, polylingual } from './helpers.js'

/** The keys that an empty catalog would gain, then a `?` for each call that cannot be read. */
async function findKeys (t, source, file = 'a.tsx') {
  const cwd = folderOf(t, { 'i18n/en.json': {}, [`src/${file}`]: source })
  const { output } = await polylingual(cwd, 'extract src --directory i18n --syntax i18next --check --all')
  const keys = linesUnder('To be added', output).flatMap(line => line.split('  ')[1].split(', '))
  return [...keys, ...linesUnder('Calls whose', output).map(() => '?')].join(' ')
}

t.test('--check fails for a missing key that is a constant', async t => {
  const cwd = folderOf(t, { 'i18n/en.json': {}, 'src/a.js': "const K = 'new'; t(K)" })
  t.equal((await polylingual(cwd, 'extract src --directory i18n --check')).code, 1)
})

t.test('reads a constant as a key, namespace or prefix', async t => {
  for (const [source, expected] of [
    ["const f = () => t(K); export const K = 'a' as const", 'a'],
    [
      "const P = 'a', Q = `${P}.b`; t(Q + '.c'); t(`${Q}.d`); t(ok ? P + 'x' : 'y'); t([, P + 'z'])",
      'a.b.c a.b.d ax y az'
    ],
    ["const K = 'a'; { const K = 'b'; t(K) } t(K)", 'b a'],
    ["const P = 'a', K = P + '.k'; function f (P) { t(K) }", 'a.k'],
    ["const K = 'a'; switch (t(K)) { case 1: const K = 'b'; t(K) }", 'a b'],
    ["const K = 'a'; t(key ?? K)", 'a ?'],
    ["const NS = 'n', keyPrefix = 'p'; useTranslation(NS, { keyPrefix }).t('a')", 'n.p.a'],
    ["const NS = 'n'; t('a', { ns: NS, ...rest }); useTranslation([NS, 'x']).t('b')", 'n.a n.b'],
    [
      "const P = 'p'; p.with({ keyPrefix: P }).t('a'); useTranslations(P)('b'); getFixedT(l, P, P)('c')",
      'p.a p.b p.p.c'
    ],
    [
      "const NS = 'n'; withTranslation(NS)(({ t }) => t('a')); <Translation ns={NS}>{t => t('b')}</Translation>",
      'n.a n.b'
    ],
    ["const id = 'a', NS = 'n'; <Trans ns={NS} i18nKey={id} />; formatMessage({ id })", 'n.a a'],
    ["const K = { a: 'a', b: { c: 'c' } }, N = 'c'; t(K.a); t(K?.b[N]); type T = typeof K", 'a c'],
    ["const K = { a: 'a', b: { c: 'c' } }; K.b.c = 'x'; load(K.b); t(K.a); K.a.trim()", 'a'],
    ["export const K = { a: { b: 'b' } } as const satisfies Keys; t(K.a.b)", 'b'],
    ["export const K = Object.freeze({ a: 'a' }); t(K.a)", 'a'],
    ["export enum K { A = 'a' } const enum L { B = 'b' } t(K.A); t(L['B'])", 'a b']
  ]) {
    t.equal(await findKeys(t, source), expected, source)
  }
})

t.test('adds nothing for a name whose value is not certain', async t => {
  const shadows = [
    'function f (K) { t(K) }', '(a, { K }) => t(K)', 'try {} catch (K) { t(K) }', 'for (const K of list) t(K)',
    'function f () { t(K); { var K } }', '{ t(K); function K () {} }', '(class K { a = t(K) })',
    '{ enum K {} t(K) }', "namespace N { export const K = 'b' } namespace N { t(K) }", "K = 'b'; t(K)"
  ]
  const changes = [
    "K.a = 'b'", 'K[name] += 1', 'K.a++', 'delete K.a', '[K.a] = list', '({ x: K.a = 1, ...K.b } = other)',
    '({ x: K.a } = other)', 'for (K.a of list);', 'for (K.a in list);', 'Object.assign(K, other)', 'const alias = K',
    'K.reset()', 'export { K }'
  ]
  for (const source of [
    ...shadows.map(code => `const K = 'a'; ${code}`),
    ...changes.map(code => `const K = { a: 'a' }; ${code}; t(K.a)`),
    "import { K } from './keys'; t(K)",
    "let K = 'a'; t(K)",
    "const [K] = 'abc'; t(K)",
    "const { K = 'a' } = props; t(K)",
    'const A = B, B = A; t(A)',
    'const K = 1 + 2; t(K)',
    't(`${first}${second}`)',
    'const K = `errors.${code}`; t(K); tag`\\u`',
    "export const K = { a: 'a' }; t(K.a)",
    "const K = { a: 'a' } as const; (K as any).a = 'b'; t(K.a)",
    "const K = { a: 'a' } as Keys; load(K); t(K.a)",
    "const K = Object.freeze({ a: { b: 'b' } }); load(K); t(K.a.b)",
    "const K = { a: 'a', ...other }; t(K.a)",
    "const K = { a: 'a', [name]: 'b' }; t(K.a)",
    "const K = other.make({ a: 'a' }); t(K.a)",
    "const K = { a: 'a' }; t(K[a])",
    "const K = 'a'; t(K.length)",
    "const A = 'x'; enum K { A = 'a', B = A } t(K.B)",
    "enum K { A = 'a' } t(K.A.length)",
    'enum K { A } t(K.A)',
    'enum K {} t(K.A)',
    "let NS = 'n'; useTranslation(NS).t('a')",
    `const K0 = 'a'${Array.from({ length: 60 }, (_, n) => `, K${n + 1} = K${n} + K${n}`).join('')}; t(K60)`
  ]) {
    t.equal(await findKeys(t, source), '?', source)
  }
  t.equal(await findKeys(t, "const K = 'a'; with (other) t(K)", 'a.cjs'), '?')
})

t.test('finds the keys that random nested constants give when the code runs', async t => {
  let seed = 7
  const pick = list => list[(seed = seed * 48271 % 2147483647) % list.length]
  let count = 0
  function writeBlock (depth) {
    const [name, other] = pick([['A', 'B'], ['B', 'A']])
    const value = pick([`'k${count++}'`, `${other} + 'x'`, `\`y\${${other}}\``])
    const inner = depth === 0 ? '' : writeBlock(depth - 1) + writeBlock(depth - 1)
    // A value refers to the other name, which this block does not declare.
    const body = `const ${name} = ${value}; ${inner} t(A + '-' + B)`
    return pick([`{ ${body} }`, `;(() => { ${body} })();`, `for (const once of [1]) { ${body} }`])
  }
  const source = `const A = 'a', B = 'b'; ${writeBlock(6)}`
  const called = new Set()
  runInNewContext(source, { t: key => called.add(key) })
  t.strictSame((await findKeys(t, source, 'a.js')).split(' '), [...called])
})
