import t from 'tap'
import { launch } from '../../chromium.js'
import { polylingual } from '../cli/helpers.js'
import { deferred } from '../../helpers.js'
import { startEditor } from './translator.js'

const open = await launch(t)
const PHONE = { viewport: { width: 360, height: 640 }, hasTouch: true, isMobile: true }

t.test('"Save and next" walks the missing phrases, and leaves the focus in the list', async t => {
  const files = { 'en.json': { a: 'A', b: 'B', c: 'C', d: 'D', e: 'E', f: 'F' }, 'it.json': { b: 'Bi' } }
  const { page, dialog, openRow, press, closed, saved } = await startEditor(t, open, files, { locale: 'it' })
  const shows = key => dialog.locator('strong.key').getByText(key).waitFor()
  await page.getByLabel('Missing only').check()
  await openRow('a')
  await page.keyboard.type('Uno')
  await press('Save and next')
  await shows('c')
  await page.keyboard.press('Control+Enter')
  await shows('d')
  await page.keyboard.type('Quattro')
  await page.keyboard.press('Enter')
  await closed()
  await page.getByText('3 of 6 phrases').waitFor()
  await page.keyboard.press('Enter')
  await shows('e')
  await page.keyboard.press('Control+Enter')
  await shows('f')
  await page.keyboard.type('Sei')
  await page.keyboard.press('Control+Enter')
  await page.keyboard.press('Escape')
  await closed()
  await page.getByText('2 of 6 phrases').waitFor()
  t.equal(await page.locator('button.row:focus').getAttribute('data-key'), 'e')
  t.strictSame([saved(), page.errors], [{ b: 'Bi', a: 'Uno', d: 'Quattro', f: 'Sei' }, []])
})

t.test("the list opens on the reader's locale, and its totals are those of check", async t => {
  const files = {
    'en.json': { a: 'A', b: 'B', blank: '', cat_one: 'A cat', cat_other: '{{count}} cats', pal: 'P', pal_male: 'M' },
    'ar.json': { cat_one: 'قطة', surplus: 'س' },
    'pt.json': { a: 'A' },
    'pt-BR.json': { b: 'B' }
  }
  const settings = { locale: 'pt-BR', options: { syntax: 'i18next' } }
  const { page, directory } = await startEditor(t, open, files, settings)
  const current = page.locator('nav [aria-current="true"]')
  t.match(await current.innerText(), 'pt-BR')

  await page.getByLabel('Missing only').check()
  const { coverage } = JSON.parse((await polylingual(directory, 'check . --syntax i18next --json')).output)
  for (const { locale, translated, total } of coverage) {
    await page.locator('nav').getByText(locale, { exact: true }).click()
    await current.getByText(locale, { exact: true }).waitFor()
    t.match(await current.innerText(), `${translated} of ${total} translated`, locale)
    t.equal(await page.getByRole('status').innerText(), `${total - translated} of ${total} phrases`)
    t.equal(await page.locator('button.row').count(), total - translated)
  }

  await page.getByRole('button', { name: 'العربية' }).click()
  await page.getByLabel('Missing only').uncheck()
  await page.getByText('4 of 4 phrases, and 2 with no original').waitFor()
  await page.getByLabel('With problems').check()
  t.match(await page.locator('button.row').allInnerTexts(), { length: 1, 0: 'no form for: zero, two, few' })
})

t.test("a phrase's notes are shown as text", async t => {
  const files = {
    'en.yaml': '# Keep it <b>short</b>\norder:\n  value: Order\n  description: A verb\n  locations: [cart.js]\n',
    'it.json': {}
  }
  const { dialog, openRow } = await startEditor(t, open, files, { locale: 'it' })
  await openRow('order')
  const notes = await dialog.getByRole('note').innerText()
  t.equal(notes, 'Notes\nKeep it <b>short</b>\ndescription: A verb\nlocations: cart.js')
})

t.test("a regional locale shows its parent's text", async t => {
  const files = { 'en.json': { a: 'Bus' }, 'pt.json': { a: 'Autocarro' }, 'pt-BR.json': {} }
  const { dialog, openRow } = await startEditor(t, open, files, { locale: 'pt-BR' })
  await openRow('a')
  t.strictSame(await dialog.locator('.original').allInnerTexts(), ['Bus', 'Autocarro'])
})

t.test("a page's count leaves out what the parent locale has translated, as the list does", async t => {
  const files = { 'en.json': { a: 'One', b: 'Two', c: 'Three' }, 'de.json': { a: 'Eins', b: 'Zwei' }, 'de-CH.json': {} }
  const render = polyglot => ['a', 'b', 'c'].map(key => `<p>${polyglot.t(key)}</p>`).join('')
  const { page } = await startEditor(t, open, files, { locale: 'de-CH', render })
  t.equal(await page.getByText('untranslated').textContent(), '1 untranslated')
})

t.test('a select opens on the option that it shows', async t => {
  const files = { 'en.json': { red: 'Red', sky: 'Sky blue' }, 'de.json': { red: 'Rot' } }
  const render = ({ t }) => `<select><option>${t('red')}</option><option>${t('sky')}</option></select>`
  const { page, pick, values } = await startEditor(t, open, files, { locale: 'de', render })
  await page.locator('select[data-polylingual="borrowed"]').waitFor()
  await pick('select')
  t.strictSame(await values(), ['Rot'])
})

const controls = { 'en.json': { away: 'Leave', pay: 'Pay', hint: 'Search', send: 'Send' } }
const render = ({ t }) => `<meta name="viewport" content="width=device-width">
  <p><a href="/">${t('away')}</a></p><p><button id="pay" disabled><b>${t('pay')}</b></button></p>
  <fieldset disabled><input id="hint" placeholder="${t('hint')}"><input id="send" type="submit" value="${t('send')}">
  </fieldset>`

t.test('a disabled control opens like any other', async t => {
  const { page, pick, values, closed } = await startEditor(t, open, controls, { render })
  for (const [selector, text] of [['#pay', 'Pay'], ['#hint', 'Search'], ['#send', 'Send']]) {
    await pick(selector)
    t.strictSame(await values(), [text])
    await page.keyboard.press('Escape')
    await closed()
  }
})

t.test('on a phone, a tap opens a phrase while "Tap to edit" is on', async t => {
  const { page, dialog, fields, closed, saved } = await startEditor(t, open, controls, { render, device: PHONE })
  await page.getByRole('button', { name: 'Tap to edit' }).tap()
  for (const [selector, text] of [['p > a', 'Go'], ['#pay', 'Buy']]) {
    await page.locator(selector).tap({ force: true })
    await fields.fill(text)
    const { x, width } = await dialog.boundingBox()
    t.ok(x >= 0 && x + width <= PHONE.viewport.width)
    await dialog.getByRole('button', { name: 'Save' }).tap()
    await closed()
  }
  t.match(saved('en.json'), { away: 'Go', pay: 'Buy' })
  await page.getByRole('button', { name: 'Tap to edit' }).tap()
  await page.locator('p > a').tap()
  await page.waitForURL(url => url.pathname === '/')
})

t.test("on a page, i18next's namespaces and contexts lead to their own keys", async t => {
  const files = {
    'en/app.json': { Delete: 'Delete', pal: 'Friend', pal_female: 'Girlfriend' },
    'en/shop.json': { buy: 'Buy' },
    'de/app.json': {}
  }
  const render = ({ t }) => ['Delete', 'shop:buy', 'pal', 'New']
    .map((key, position) => `<p id="p${position}">${t(key, { context: 'female' })}</p>`).join('')
  const options = { syntax: 'i18next', defaultNamespace: 'app' }
  const { page, pick, saved } = await startEditor(t, open, files, { locale: 'de', render, options })
  for (const [position, text] of ['Löschen', 'Kaufen', 'Freundin', 'Neu'].entries()) {
    await pick(`#p${position}`)
    await page.keyboard.insertText(text)
    await page.keyboard.press('Enter')
    await page.locator(`#p${position}`).getByText(text).waitFor()
  }
  t.strictSame(saved('de/app.json'), { Delete: 'Löschen', pal_female: 'Freundin', New: 'Neu' })
  t.strictSame(saved('de/shop.json'), { buy: 'Kaufen' })
})

t.test('a preview that comes in does not move the button under the pointer', async t => {
  const files = { 'en.json': { a: '%{name}' }, 'it.json': {} }
  const { page, dialog, openRow, fields } = await startEditor(t, open, files, { locale: 'it' })
  const slowPreview = deferred()
  await page.route('**/preview', route => slowPreview.promise.then(() => route.continue()))
  await openRow('a')
  await fields.fill('Ciao')
  const cancel = dialog.getByRole('button', { name: 'Cancel' })
  await cancel.hover()
  const before = await cancel.boundingBox()
  slowPreview.resolve()
  await dialog.getByText('is left out').waitFor()
  t.strictSame(await cancel.boundingBox(), before)
})

t.test('"Show more" adds rows, and puts the focus on the first of them', async t => {
  const en = Object.fromEntries(Array.from({ length: 310 }, (_, position) => [`k${position}`, 'Text']))
  const { page } = await startEditor(t, open, { 'en.json': en }, { locale: 'en' })
  await page.getByRole('button', { name: 'Show more' }).click()
  t.equal(await page.locator('button.row').count(), 310)
  t.equal(await page.locator('button.row:focus').getAttribute('data-key'), 'k300')
})
