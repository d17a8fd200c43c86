import { resolve } from 'node:path'
import t from 'tap'
import ts from 'typescript'
import { read } from '../../helpers.js'
import { bothWays, I18NEXT, largeProjects, MISTAKES, OPTION_CALLS, PHRASES } from './cases.js'
import { compile, OPTIONS, programOf, projectOf, refused, register } from './compile.js'

for (const [way, project] of bothWays(OPTION_CALLS, PHRASES, I18NEXT)) {
  t.test(`i18next's options, ${way}`, async t => { t.strictSame(await compile(t, ...project), []) })
}

for (const syntax of ['polyglot', 'i18next']) {
  t.test(`t is handed on and wrapped, in the syntax ${syntax}`, async t => {
    const phrases = "phrases: { a: 'x', 'b.c': 'x', d: { $variables: 'n' }, e: { $variables: 'n' } }"
    const source = `${register(`${phrases}, syntax: '${syntax}'`)}
      declare const key: TranslationKey, flag: boolean
      const logged: Translate = (key, ...rest) => t(key, ...rest)
      const plain: (key: TranslationKey, values?: Record<string, unknown>) => string = t
      'a' satisfies Parameters<Translate>[0]
      t(key); t(flag ? 'a' : 'd'); t(flag ? 'd' : 'e', { n: 1 }); t<'d'>('d', { n: 1 })
      request.polyglot.with({ keyPrefix: 'b' }).t('c'); request.polyglot.with({ keyPrefix: 'b' }).t(key as never)
      class Gone extends TranslatedError<'d'> { constructor () { super('d', { n: 1 }, { statusCode: 410 }) } }
      const error: TranslatedError<'a'> = new TranslatedError('a', undefined, { code: 'X' })
      expectTypeOf(new TranslatedError('a').key).toEqualTypeOf<'a'>()
      ${refused("t(flag ? 'd' : 'e')", "t(flag ? 'a' : 'z')", 't(String(key))', "t('a', {}, {}, {})")}
      ${refused("'z' satisfies Parameters<Translate>[0]", 'request.polyglot.with({ keyPrefix: String(key) })')}`
    t.strictSame(await compile(t, source), [])
  })
}

for (const syntax of ['polyglot', 'icu', 'i18next']) {
  const [byHand, generated] = largeProjects(syntax)
  for (const [way, project] of syntax === 'i18next' ? [byHand, generated] : [generated]) {
    t.test(`25,000 keys in the syntax ${syntax}, ${way}`, async t => {
      const { errors, program } = await programOf(t, ...project)
      t.equal(errors.length, MISTAKES.length)
      for (const [position, [call, message]] of MISTAKES.entries()) t.match(errors[position], message, call)
      if (way === 'generated') t.ok(program.getInstantiationCount() < 250_000, 'no work is done for each key')
    })
  }
}

/** What the compiler does without `skipLibCheck`, for the declarations of this package alone. */
async function checkDeclarations (t, files, flags) {
  const { program } = await programOf(t, '', files, flags)
  const workBefore = program.getInstantiationCount()
  const ours = program.getSourceFiles().filter(({ fileName }) => resolve(fileName).startsWith(resolve('dist')))
  t.ok(ours.some(({ fileName }) => fileName.endsWith('/translate.d.ts')))
  t.strictSame(ours.flatMap(file => program.getSemanticDiagnostics(file)).map(({ messageText }) => messageText), [])
  return program.getInstantiationCount() - workBefore
}

for (const syntax of ['polyglot', 'icu', 'i18next']) {
  t.test(`without skipLibCheck, 25,000 keys cost no more work than two, in the syntax ${syntax}`, async t => {
    const [, [, [, files, flags]]] = largeProjects(syntax)
    const forTwoKeys = await checkDeclarations(t, { 'i18n/en.json': { app: { a: 'x', b: 'x' } } }, flags)
    t.equal(await checkDeclarations(t, files, flags), forTwoKeys)
  })
}

t.test('a misspelt prefix, and a key with several mistakes', async t => {
  const source = "request.polyglot.with({ keyPrefix: 'shop.carts' })\nt('shpo.cart.emtpy')\n"
  const errors = await compile(t, source, { 'i18n/en.json': PHRASES })
  t.match(errors, [/Did you mean '"shop.cart"'/, /Did you mean '"shop.cart.empty"'/])
})

t.test('an editor completes keys and prefixes', async t => {
  const calls = [
    ["t('pla§')", ['plain', 'shop:title', 'views/live:heading']],
    ["t('plai§')", ['plain', 'shop.title']],
    ["new TranslatedError('§')", ['plain']],
    ["request.polyglot.with({ keyPrefix: 'shop' }).t('§')", ['title', 'cart.total']],
    ["request.polyglot.with({ keyPrefix: '§' })", ['shop', 'shop.cart']]
  ]
  const source = calls.map(([call]) => call).join('\n').replaceAll('§', '')
  const [, [, generated]] = bothWays(source, PHRASES, I18NEXT)
  const { cwd, roots } = await projectOf(t, ...generated)
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => OPTIONS,
    getCurrentDirectory: () => cwd,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => roots,
    getScriptSnapshot: path => ts.ScriptSnapshot.fromString(read(path)),
    getScriptVersion: () => '1'
  })
  for (const [call, expected] of calls) {
    const position = read(roots[0]).indexOf(call.replace('§', '')) + call.indexOf('§')
    const offered = service.getCompletionsAtPosition(roots[0], position, {})?.entries.map(({ name }) => name) ?? []
    t.strictSame(expected.filter(name => !offered.includes(name)), [], call)
  }
})
