// `test/compatibility/rolling-deploy.chromium.ts` tries the released files themselves.
import t from 'tap'
import * as syntaxModule from '../../src/browser/icu.js'
import { checkContract } from '../../src/browser/syntax-module.js'
import { Language } from '../../src/message/plurals/language.js'

const { compileIcu, compilers, I18nextTranslator } = syntaxModule
const [english, german] = [new Language('en'), new Language('de')]
const at = new Date('2026-02-28T15:30:00Z')

t.test("the client accepts today's module, and that of the first release of its contract", async t => {
  t.equal(checkContract(syntaxModule), syntaxModule)
  t.doesNotThrow(() => checkContract({ compilers }))
})

t.test('the client refuses an earlier or a later contract', async t => {
  for (const other of [{ compileIcu }, { compilers, contractVersions: [4] }]) {
    t.throws(() => checkContract(other), /from another release/)
  }
})

t.test('a client of version 1 or 2 gets text and pieces, in its user\'s language and zone', async t => {
  t.equal(compileIcu('On {at, date, long}', english).text({ at }), 'On February 28, 2026')
  const message = compileIcu('On {at, date, long}', english, german)
  t.equal(message.text({ at }, 'Asia/Tokyo'), 'On 1. März 2026')
  t.strictSame(message.pieces({ at }, 'Asia/Tokyo'), [{ value: 'On ' }, { value: '1. März 2026' }])
})

t.test('a client of version 2 passes the translator a zone', async t => {
  const chain = [{ language: german, phrases: new Map([['day', '{{at, datetime}}']]) }]
  const translator = new I18nextTranslator(german, chain, { syntax: 'i18next', compilers })
  t.equal(translator.t('day', { at }, undefined, 'Asia/Tokyo'), '1.3.2026')
})
