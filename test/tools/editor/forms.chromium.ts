import t from 'tap'
import { launch } from '../../chromium.js'
import { startEditor } from './translator.js'

const open = await launch(t)
const en = {
  days: '%{count} day |||| %{count} days',
  files: { one: 'A file', other: '%{count} files' },
  items: '%{count} items',
  price: { $icu: 'Costs {price, number, ::currency/EUR}' },
  cart: { $icu: '{who, select, she {Her} other {Their}} {n, plural, =0 {nothing} one {# bike} other {# bikes}}' },
  terms: 'Read the <a href="/terms">terms</a>'
}
const start = (t, locale, own = {}, options = {}) =>
  startEditor(t, open, { 'en.json': en, [`${locale}.json`]: own }, { locale, options })
const ARABIC_FORMS = ['zero', 'one', 'two', 'few', 'many', 'other']

t.test('each form of the language has a labelled field, in both kinds of plural', async t => {
  const { dialog, openRow, field, fields, press, closed, saved } = await start(t, 'ar')
  const texts = ARABIC_FORMS.map(form => `%{count} يوم ${form}`)
  for (const key of ['days', 'files']) {
    await openRow(key)
    t.equal(await fields.count(), 6)
    await dialog.getByRole('textbox', { name: 'few For 3–10, 103–110' }).waitFor()
    for (const [position, form] of ARABIC_FORMS.entries()) await field(form).fill(texts[position])
    await dialog.getByText('11 يوم many').waitFor()
    await press('Save')
    await closed()
  }
  const files = Object.fromEntries(ARABIC_FORMS.map((form, position) => [form, texts[position]]))
  t.strictSame(saved(), { days: texts.join(' |||| '), files })
})

t.test('too few listed forms are spread as they serve today, and too many are kept', async t => {
  const own = { days: '%{count} a||||%{count} b', items: '%{count} a |||| b |||| c |||| d' }
  const { dialog, openRow, field, values, press, closed, saved } = await start(t, 'pl', own)
  await openRow('days')
  t.strictSame(await values(), ['%{count} a', '%{count} b', '%{count} b'])
  await field('few').fill('x |||| y')
  await press('Save')
  await dialog.getByText('Give each form its own field').waitFor()
  await field('few').fill('%{count} c')
  await press('Save')
  await closed()
  await openRow('items')
  await field('extra').fill('e')
  await press('Save')
  await closed()
  t.strictSame(saved(), { days: '%{count} a||||%{count} c||||%{count} b', items: '%{count} a |||| b |||| c |||| e' })
})

t.test('a plural with keys tells which of its needed forms are blank, once it is begun', async t => {
  const files = { 'en.json': { pots: { zero: 'None', one: 'A pot', other: '%{count} pots' } }, 'pl.json': {} }
  const { dialog, openRow, field } = await startEditor(t, open, files, { locale: 'pl' })
  const warnings = () => dialog.getByText('No text for').allInnerTexts()
  await openRow('pots')
  t.strictSame(await warnings(), [])
  await field('one').fill('Garnek')
  t.strictSame(await warnings(), ['No text for few, many, so those counts get another form or another language.'])
  for (const form of ['few', 'many']) await field(form).fill('%{count} garnki')
  t.strictSame(await warnings(), [])
})

t.test('a chip goes after the placeholder that has the caret, and may go into a tag', async t => {
  const files = { 'en.json': { a: '%{name} <a href="%{url}">%{url}</a>' }, 'de.json': {} }
  const { page, openRow, fields, press } = await startEditor(t, open, files, { locale: 'de' })
  await openRow('a')
  for (const [typed, expected] of [['%{name}', '%{name}%{url}'], ['<a href="">', '<a href="%{url}">']]) {
    await fields.fill(typed)
    for (const key of ['ArrowLeft', 'ArrowLeft']) await page.keyboard.press(key)
    await press('%{url}')
    t.equal(await fields.inputValue(), expected)
  }
})

t.test('a phrase with a count can be given forms', async t => {
  const { openRow, fields, field, press, closed, saved } = await start(t, 'pl')
  await openRow('items')
  await fields.fill('%{count} rzeczy')
  await press('Add plural forms')
  await field('one').fill('%{count} rzecz')
  await press('Save')
  await closed()
  t.equal(saved().items, '%{count} rzecz |||| %{count} rzeczy |||| %{count} rzeczy')
})

t.test('the original is copied into the blank forms, or over all with a way back', async t => {
  const { page, openRow, field, values, press } = await start(t, 'pl')
  await openRow('days')
  await field('many').fill('%{count} dni')
  await press('Copy the original')
  t.strictSame(await values(), ['%{count} day', '%{count} days', '%{count} dni'])
  await press('Copy the original')
  t.strictSame(await values(), ['%{count} day', '%{count} days', '%{count} days'])
  await press('Undo the copy')
  t.strictSame(await values(), ['%{count} day', '%{count} days', '%{count} dni'])
  await press('Copy the original')
  await page.keyboard.press('Control+z')
  t.strictSame(await values(), ['%{count} day', '%{count} days', '%{count} dni'], 'from any field')
})

t.test('each field gets its form of the original, also where that is written the other way', async t => {
  const own = { days: { one: 'a', few: '%{count}', many: 'c' }, files: 'a |||| %{count} |||| c' }
  const { openRow, values, press, closed } = await start(t, 'pl', own)
  for (const [key, one, rest] of [['days', '%{count} day', '%{count} days'], ['files', 'A file', '%{count} files']]) {
    await openRow(key)
    await press('Copy the original')
    t.strictSame(await values(), [one, rest, rest])
    await press('Save')
    await closed()
  }
})

t.test('an ICU chip inserts the whole placeholder, and the preview shows each branch', async t => {
  const { page, dialog, openRow, fields, press, closed, saved } = await start(t, 'pl')
  await openRow('price')
  await fields.fill('Kosztuje ')
  await press('{price, number, ::currency/EUR}')
  await dialog.getByText('Kosztuje 1234,50 €').waitFor()
  await press('Save')
  await closed()
  t.strictSame(saved().price, { $icu: 'Kosztuje {price, number, ::currency/EUR}' })

  await openRow('cart')
  await press('{n, plural, …}')
  await page.keyboard.type('x')
  t.equal(await fields.inputValue(), '{n, plural, =0 {x} one {#} few {#} many {#} other {#}}')
  await fields.fill('{who, select, she {Jej} other {Ich}} {n, plural, one {# rower} few {# rowery} other {# rowerów}}')
  await dialog.getByText('Ich 5 rowerów').waitFor()
  const texts = await dialog.getByRole('table', { name: 'Preview' }).locator('.phrase').allInnerTexts()
  t.strictSame(texts, ['Jej 3 rowery', 'Ich 3 rowery', 'Ich 1 rower', 'Ich 2 rowery', 'Ich 5 rowerów'])
})

t.test('unclosed markup and a swallowing apostrophe are refused in their own words', async t => {
  const { dialog, openRow, fields, press, closed, saved } = await start(t, 'it')
  for (const [key, text, message] of [
    ['terms', 'Leggi i <a href="/terms">termini', '<a> is not closed.'],
    ['price', "Il costo dell'{price}", 'The apostrophe before {price} is dropped']
  ]) {
    await openRow(key)
    await fields.fill(text)
    await press('Save')
    await dialog.locator('form[aria-busy="false"]').waitFor()
    t.match(await dialog.locator('.error').filter({ hasText: /./ }).allInnerTexts(), { length: 1, 0: message })
    await press('Cancel')
    await press('Discard')
    await closed()
  }
  t.strictSame(saved(), {})
})

/** Where a field draws the characters of a part of its text, found by laying out its value in the same way. */
function boxesOf (field, part) {
  return field.evaluate((textarea, part) => {
    const twin = Object.assign(document.createElement('div'), { dir: textarea.dir, textContent: textarea.value })
    Object.assign(twin.style, { font: getComputedStyle(textarea).font, whiteSpace: 'pre-wrap', width: '1px' })
    textarea.after(twin)
    const visible = [...textarea.value.matchAll(/\P{Cf}/gu)]
    const start = visible.map(([letter]) => letter).join('').replaceAll('\u00A0', ' ').indexOf(part)
    const boxes = visible.slice(start, start + part.length).map(({ index }) => {
      const range = new Range()
      range.setStart(twin.firstChild, index)
      range.setEnd(twin.firstChild, index + 1)
      return range.getBoundingClientRect().toJSON()
    })
    twin.remove()
    return boxes
  }, part)
}

t.test('placeholders read whole in a right-to-left field, however narrow', async t => {
  const own = { items: 'لديك %{count} عنصر', price: { $icu: 'السعر {price, number, ::currency/EUR} فقط' } }
  const { page, openRow, fields, closed } = await start(t, 'ar', own)
  for (const [key, placeholder] of [['items', '%{count}'], ['price', '{price, number, ::currency/EUR}']]) {
    await openRow(key)
    const boxes = await boxesOf(fields, placeholder)
    const lefts = boxes.map(({ left }) => left)
    t.strictSame(lefts, lefts.toSorted((first, second) => first - second), 'left to right')
    t.strictSame([boxes.length, new Set(boxes.map(({ top }) => top)).size], [placeholder.length, 1], 'on one line')
    await page.keyboard.press('Escape')
    await closed()
  }
})

t.test('typing, deleting, moving, copying and undoing there save no hidden character', async t => {
  const own = { items: '\u2068أ\u2069 %{count}\u200F' }
  const { page, openRow, fields, press, closed, saved } = await start(t, 'ar', own)
  const keys = async (...names) => { for (const name of names) await page.keyboard.press(name) }
  async function savedAfter (edit) {
    await openRow('items')
    await edit()
    await keys('Enter')
    await closed()
    return saved().items
  }
  t.equal(await savedAfter(() => page.keyboard.type(' ب')), `${own.items} ب`, "the translator's own marks stay")
  t.equal(await savedAfter(async () => {
    await fields.fill('')
    await page.keyboard.type('أ %{count} ب')
  }), 'أ %{count} ب')
  t.equal(await savedAfter(async () => {
    await keys('Backspace', 'Backspace', 'Backspace', 'Backspace')
    await page.keyboard.type('t} ج')
  }), 'أ %{count} ج', 'each Backspace takes one letter')
  t.equal(await savedAfter(async () => {
    await keys('Home', ...Array(10).fill('ArrowLeft'))
    await page.keyboard.type('!')
  }), 'أ %{count}! ج', 'each arrow passes one letter')
  t.equal(await savedAfter(() => keys('Control+a', 'Control+x', 'Control+v', 'Control+v')), 'أ %{count}! ج'.repeat(2))
  t.equal(await savedAfter(async () => {
    await fields.fill('د ')
    await press('%{count}')
    await page.keyboard.type(' هو')
    await keys('Control+z', 'Control+z', 'Control+z', 'Control+Shift+z')
  }), 'د %{count}')
  t.equal(await savedAfter(async () => {
    const session = await page.context().newCDPSession(page)
    await session.send('Input.imeSetComposition', { text: 'ك', selectionStart: 1, selectionEnd: 1 })
    await session.send('Input.imeSetComposition', { text: 'كت', selectionStart: 2, selectionEnd: 2 })
    await session.send('Input.insertText', { text: 'كتب' })
  }), 'د %{count}كتب', 'an input method')
  t.strictSame(page.errors, [])
})
