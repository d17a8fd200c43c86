import t from 'tap'
import { launch } from '../../chromium.js'
import { startEditor } from './translator.js'

const open = await launch(t)

/** A text, what finds it, and what does not. */
const SEARCHES = [
  ['شكرًا', ['شكرا', 'شُكْرًا', 'شكـــرا'], ['سكرا']],
  ['أهـــلا', ['اهلا', 'أهلا'], []],
  ['کتاب\u200Cهای', ['كتابهاي'], []],
  ['שָׁלוֹם', ['שלום'], []],
  ['Cafe\u0301\u00A0crème', ['CAFÉ CREME', 'cafe cre\u0300me'], []],
  ['Stra\u00ADße', ['strasse', 'STRAẞE'], []],
  ['İptal ılık', ['iptal ILIK'], []],
  ['Οδόστρωμα', ['ΟΔΟΣ', 'οδος'], []],
  ['Ёлка', ['елка'], []],
  ['Łódź, l’œuf', ["lodz, l'oeuf"], []],
  ['Đường', ['duong'], []],
  ['किताब', ['किताब', 'कि'], ['कताब', 'कुताब']],
  ['ข้าว', ['ข้าว'], ['ขาว', 'ข่าว']],
  ['がっこう', ['か\u3099っこう'], ['かっこう', 'か']],
  ['ｶﾞｲﾄﾞ ＰＤＦ', ['ガイド pdf'], ['カイト']],
  ['한국', ['한국'.normalize('NFD')], ['하']],
  ['mark\u200F', ['\u200F'], []],
  ['كَتب', ['\u064E'], []]
]

t.test('a search overlooks case and optional marks, but not marks that make a letter', async t => {
  const ar = Object.fromEntries(SEARCHES.map(([text], position) => [`k${position}`, text]))
  const en = Object.fromEntries(Object.keys(ar).map(key => [key, '-']))
  const { page } = await startEditor(t, open, { 'en.json': en, 'ar.json': ar }, { locale: 'ar' })
  await page.locator('button.row').first().waitFor()
  async function keysFor (query) {
    await page.getByLabel('Search').fill(query)
    return page.locator('button.row .key').allInnerTexts()
  }
  for (const [position, [, hits, misses]] of SEARCHES.entries()) {
    for (const query of hits) t.strictSame(await keysFor(query), [`k${position}`], query)
    for (const query of misses) t.strictSame(await keysFor(query), [], query)
  }
})

t.test('an empty list says why', async t => {
  const { page } = await startEditor(t, open, { 'en.json': { a: 'A' } })
  const notes = () => page.locator('.empty').allInnerTexts()
  await page.locator('button.row').waitFor()
  t.strictSame(await notes(), [])
  await page.getByLabel('Search').fill('b')
  t.strictSame(await notes(), ['No phrase matches.'])
  await page.getByLabel('Search').fill('')
  await page.getByLabel('Missing only').check()
  t.strictSame(await notes(), ['No phrase matches.'])

  const bare = await startEditor(t, open, { 'en.json': {} })
  t.equal(await bare.page.locator('.empty').innerText(), 'There are no phrases yet.')
})

t.test('on a phone the page keeps its heading for screen readers', async t => {
  const { page } = await startEditor(t, open, { 'en.json': {} }, { device: { viewport: { width: 360, height: 640 } } })
  await page.getByText('0 of 0 translated').waitFor()
  t.equal(await page.getByRole('heading', { level: 1 }).count(), 1)
})
