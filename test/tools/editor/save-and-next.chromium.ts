import t from 'tap'
import { launch } from '../../chromium.js'
import { deferred, shortenMinute } from '../../helpers.js'
import { startEditor } from './translator.js'

const open = await launch(t)
const queue = { 'en.json': { a: 'A', b: 'x |||| y', c: '%{name}', d: 'D', e: 'E' }, 'de.json': { d: 'Alt' } }

t.test('a translator can type on while saves are under way, and go back to one that is refused', async t => {
  const { page, dialog, openRow, fields, press, closed, saved } = await startEditor(t, open, queue, { locale: 'de' })
  const slowSave = deferred()
  await page.route('**/phrases', route => slowSave.promise.then(() => route.continue()))
  await page.route('**/preview', route => slowSave.promise.then(() => route.continue()))
  const lastIsFetched = page.waitForResponse(response => response.request().postData()?.includes('"key":"e"}'))
  await openRow('a')
  await (await lastIsFetched).finished()
  for (const [before, text] of [[[], 'Größe'], [[], 'eins\tzwei'], [[], 'Hallo'], [['Control+a'], 'Neu']]) {
    for (const key of before) await page.keyboard.press(key)
    for (const letter of text) await (letter === '\t' ? page.keyboard.press('Tab') : page.keyboard.type(letter))
    await page.keyboard.press('Control+Enter')
  }
  await page.keyboard.type('Ende')
  slowSave.resolve()
  await dialog.getByText('"c" is not saved. The variable "name" is left out.').waitFor()
  await press('Go back')
  await dialog.getByText('"e" is not saved.').waitFor()
  await press('Cancel')
  await dialog.getByText('Your changes to 2 phrases are not saved').waitFor()
  await press('Keep editing')
  await page.keyboard.type(' %{name}')
  await press('Save')
  await dialog.locator('strong.key').getByText('e', { exact: true }).waitFor()
  t.equal(await fields.inputValue(), 'Ende')
  await press('Save')
  await closed()
  t.strictSame(saved(), { a: 'Größe', b: 'eins |||| zwei', c: 'Hallo %{name}', d: 'Neu', e: 'Ende' })
})

t.test('while the next phrase is on its way, the dialog says so, and keys do not get into the last', async t => {
  const { page, dialog, openRow, field, saved } = await startEditor(t, open, queue, { locale: 'de' })
  const slow = deferred()
  await page.route('**/phrase', async route => {
    if (route.request().postDataJSON().key !== 'a') await slow.promise
    await route.continue()
  })
  await openRow('a')
  await page.keyboard.type('Anfang')
  const isSaved = page.waitForResponse('**/phrases')
  await page.keyboard.press('Control+Enter')
  await dialog.getByText('Opening the next phrase').waitFor()
  await page.keyboard.type('zu früh')
  await page.keyboard.press('Control+Enter')
  await isSaved
  slow.resolve()
  await field('one').fill('eins')
  t.strictSame([await dialog.getByText('is not saved').count(), saved().a], [0, 'Anfang'])
})

t.test('after an outage, one save writes all that was left behind', async t => {
  const { page, dialog, openRow, field, closed, saved } = await startEditor(t, open, queue, { locale: 'de' })
  await page.route('**/phrases', route => route.abort())
  await openRow('a')
  await page.keyboard.type('Anfang')
  await page.keyboard.press('Control+Enter')
  await field('one').fill('eins')
  await field('other').fill('zwei')
  await page.keyboard.press('Control+Enter')
  for (const key of ['a', 'b']) await dialog.getByText(`"${key}" is not saved. The server does not answer`).waitFor()
  await page.unroute('**/phrases')
  await page.keyboard.type('%{name}!')
  await page.keyboard.press('Enter')
  await closed()
  t.strictSame(saved(), { a: 'Anfang', b: 'eins |||| zwei', c: '%{name}!', d: 'Alt' })
})

t.test('"Save and next" stays on a faulty text, and stops at the end', async t => {
  const { page, dialog, openRow, fields, press, closed, saved } = await startEditor(t, open, queue, { locale: 'de' })
  await openRow('c')
  await fields.fill('Hallo')
  await press('Save and next')
  await dialog.getByText('The variable "name" is left out.', { exact: true }).waitFor()
  await page.keyboard.press('Control+Enter')
  t.equal(await fields.inputValue(), 'Hallo')
  await page.keyboard.press('Escape')
  await press('Discard')
  await closed()

  await openRow('e')
  for (const text of ['Ende', 'noch ein Satz']) {
    await page.keyboard.type(text)
    await page.keyboard.press('Control+Enter')
  }
  await dialog.getByText('That was the last phrase').waitFor()
  await page.keyboard.press('Escape')
  await closed()
  t.strictSame(saved(), { d: 'Alt', e: 'Ende' })
})

t.test('typing takes back an Escape that is waiting for a save', async t => {
  const { page, dialog, openRow, fields } = await startEditor(t, open, queue, { locale: 'de' })
  const slowSave = deferred()
  await page.route('**/phrases', route => slowSave.promise.then(() => route.continue()))
  await openRow('d')
  await page.keyboard.type('!')
  await page.keyboard.press('Control+Enter')
  await dialog.locator('strong.key').getByText('e').waitFor()
  await page.keyboard.press('Escape')
  await page.keyboard.type('Das')
  slowSave.resolve()
  await page.locator('[data-key="d"]').getByText('Alt!').waitFor()
  await page.keyboard.type(' Ende')
  t.equal(await fields.inputValue(), 'Das Ende')
})

t.test('a save that is never answered, or only in part, is given up and can be tried again', async t => {
  const { page, dialog, openRow, press, closed, saved } = await startEditor(t, open, queue, { locale: 'de' })
  await openRow('a')
  await page.keyboard.type('Anfang')
  await page.evaluate(shortenMinute)
  for (const answer of [route => route.fulfill({ body: '{' }), () => deferred().promise]) {
    await page.route('**/phrases', answer, { times: 1 })
    await Promise.all([page.waitForRequest('**/phrases'), press('Save')])
    await dialog.locator('form[aria-busy=false]').getByText('The server does not answer').waitFor()
  }
  await press('Save')
  await closed()
  t.equal(saved().a, 'Anfang')
})

t.test('problems and drafts that were left behind are alerts, with no list items outside a list', async t => {
  const { page, dialog, openRow, fields } = await startEditor(t, open, queue, { locale: 'de' })
  await page.route('**/phrases', route => route.abort())
  await openRow('b')
  await page.keyboard.type('eins')
  await page.keyboard.press('Control+Enter')
  await dialog.getByRole('alert').getByText('"b" is not saved').waitFor()
  await fields.fill('Hallo')
  await dialog.getByRole('alert').getByText('"name" is left out').waitFor()
  t.equal(await dialog.locator('ul[role], ul[role] > li').count(), 0)
})
