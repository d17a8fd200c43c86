import fc from 'fast-check'
import t from 'tap'
import * as v from 'valibot'
import { z } from 'zod'
import { z as zod3 } from 'zod-3'
import { seeded } from '../../../helpers.js'
import { friendlyApp, SETUPS } from '../validators.js'

const NO_NUMBER = 'Enter a number.'
const NOT_WHOLE = 'Enter a whole number.'
const written = example => `Write the number as ${example}.`
const json = a => ({ type: 'object', properties: { a } })
const NUMBER = json({ type: 'number' })

async function formOf (t, formatLocale, body, { validatorCompiler } = {}, validation = {}) {
  const options = { formatLocale, phrases: { en: { validation } } }
  const send = await friendlyApp(t, { options, route: { schema: { body }, validatorCompiler } })
  return async a => (await send({ a })).lines?.[0].slice('a: '.length)
}

for (const [locale, text, sentence] of [
  ['de', '0,5', written('0.5')],
  ['de', ' -,50 ', written('-0.50')],
  ['de', '1.234,5', written('1234.5')],
  ['de', '1.2,5', NO_NUMBER],
  ['de', '1,2,3', NO_NUMBER],
  ['de', '1,5 kg', NO_NUMBER],
  ['de', '٥', NO_NUMBER],
  ['de', `0,${'5'.repeat(40)}`, NO_NUMBER],
  ['en', '0,5', NO_NUMBER],
  ['fr', '1 234,5', written('1234.5')],
  ['de-CH', "1'234.5", written('1234.5')],
  ['en-IN', '12,34,567', written('1234567')],
  ['ar-EG', '٠٫٥', written('0.5')],
  ['fa', '0٫5', written('0.5')]
]) {
  t.test(`${locale}: "${text}"`, async t => t.equal(await (await formOf(t, locale, NUMBER))(text), sentence))
}

t.test('whatever Intl prints is accepted, or gets an example with the same value', async t => {
  for (const locale of ['de', 'es', 'sv', 'he', 'ar-EG', 'fa', 'bn', 'mr']) {
    const send = await formOf(t, locale, NUMBER)
    await t.resolves(fc.assert(fc.asyncProperty(fc.integer(), async cents => {
      const sentence = await send((cents / 100).toLocaleString(locale))
      return sentence === undefined || sentence === written(cents / 100)
    }), seeded(25)), locale)
  }
})

for (const [title, body, setup] of [
  ['Ajv', json({ type: 'integer' })],
  ["Ajv's multipleOf", json({ type: 'number', multipleOf: 1 })],
  ['Zod', z.object({ a: z.coerce.number().min(0).int().optional() }), SETUPS.Zod],
  ['Zod 3', zod3.object({ a: zod3.coerce.number().int() }), SETUPS['Zod 3']],
  ['Valibot', v.object({ a: v.pipe(v.string(), v.toNumber(), v.integer()) }), SETUPS.Valibot]
]) {
  t.test(`${title}: a field for whole numbers gets no advice that would fail again`, async t => {
    const send = await formOf(t, 'de', body, setup)
    t.equal(await send('1,5'), NOT_WHOLE)
    t.equal(await send('1.000,00'), written('1000'))
    t.equal(await send('1000'), undefined)
  })
}

t.test('a number that is already written with a point gets no example', async t => {
  t.equal(await (await formOf(t, 'en', z.object({ a: z.number() }), SETUPS.Zod))('0.5'), NO_NUMBER)
})

t.test("the app's sentence for the field or the type wins", async t => {
  for (const validation of [{ messages: { a: { type: 'Mine' } } }, { types: { number: 'Mine' } }, { type: 'Mine' }]) {
    for (const type of ['number', 'integer']) {
      t.equal(await (await formOf(t, 'de', json({ type }), {}, validation))('0,5'), 'Mine')
    }
  }
})

t.test("the app's decimalPoint gets each user's own number, which is not cached", async t => {
  const send = await formOf(t, 'de', NUMBER, {}, { decimalPoint: 'Try %{example}', type: 'No' })
  t.strictSame([await send('0,5'), await send('0,7'), await send('x')], ['Try 0.5', 'Try 0.7', 'No'])
})
