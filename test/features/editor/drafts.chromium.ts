import t from 'tap'
import { launch } from '../../chromium.js'
import { deferred, writeFiles } from '../../helpers.js'
import { startEditor } from './translator.js'

const open = await launch(t)
const en = { save: 'Save', keep: 'Keep', stock: { one: 'A bike', other: '%{count} bikes' } }
const it = { save: 'Salva', keep: 'Salva', stock: { one: 'Una bici', other: '%{count} bici' } }
const render = ({ t }) => `<p id="save">${t('save')}</p><p>${t('keep')}</p><p id="stock">${t('stock', 3)}</p>`
const start = (t, settings) => startEditor(t, open, { 'en.json': en, 'it.json': it }, { locale: 'it', ...settings })

t.test("a plural's forms are saved together", async t => {
  const { page, pick, field, saved } = await start(t, { render })
  await pick('#stock')
  await page.keyboard.insertText(' nuove')
  await field('one').fill('Una sola bici')
  await page.keyboard.press('Enter')
  await page.locator('#stock').getByText('3 bici nuove').waitFor()
  t.same(saved().stock, { one: 'Una sola bici', other: '%{count} bici nuove' })
})

t.test('two keys of the same text keep their drafts, and one fault holds both back', async t => {
  const { dialog, pick, fields, press, closed, saved } = await start(t, { render })
  await pick('#save')
  await fields.fill('Registra %{what}')
  await press('keep')
  await fields.fill('Tieni')
  await press('Save')
  await dialog.getByText('no variable "what"').waitFor()
  t.same([await fields.inputValue(), saved()], ['Registra %{what}', it])
  await fields.fill('Registra')
  await press('Save')
  await closed()
  t.same(saved(), { ...it, save: 'Registra', keep: 'Tieni' })
})

t.test('no way out drops a draft without asking', async t => {
  const { page, dialog, openRow, fields, press, closed, saved } = await start(t)
  await openRow('save')
  await fields.fill('Registra')
  for (const leave of [
    () => page.mouse.click(5, 5),
    () => page.keyboard.press('Escape'),
    () => press('Cancel'),
    () => dialog.evaluate(element => element.close())
  ]) {
    await leave()
    await press('Keep editing')
  }
  for (let count = 0; count < 4; count++) await page.keyboard.press('Escape')
  await page.keyboard.type('!')
  t.equal(await fields.inputValue(), 'Registra!')
  await page.mouse.click(5, 5)
  await press('Discard')
  await closed()
  await openRow('save')
  t.same([await fields.inputValue(), saved()], ['Salva', it])
  await page.mouse.click(5, 5)
  await closed()
})

t.test('a reload asks first, and then gives the draft back', async t => {
  const { page, dialog, openRow, fields, press, closed, saved } = await start(t)
  const asked = []
  page.on('dialog', question => { asked.push(question.type()); question.accept() })
  await openRow('save')
  await fields.fill('Registra')
  await page.reload()
  await openRow('save')
  await dialog.getByText('Your unsaved text is back').waitFor()
  await press('Save')
  await closed()
  await page.reload()
  t.same([asked, saved().save], [['beforeunload'], 'Registra'])
})

for (const [choice, kept] of [['Keep mine', '%{count} mie'], ['Keep theirs', '%{count} loro']]) {
  t.test(`a conflict shows both texts: ${choice}`, async t => {
    // An app's error handler may hide both the status and the message.
    const before = app => app.setErrorHandler((error, request, reply) => reply.code(500).send({ oops: !!error }))
    const { page, dialog, directory, pick, field, press, saved } = await start(t, { render, before })
    await pick('#stock')
    await field('other').fill('%{count} mie')
    const changed = { ...it, stock: { one: 'Una loro', other: '%{count} loro' } }
    writeFiles(directory, { 'it.json': changed })
    await press('Save')
    const conflict = dialog.getByRole('group', { name: 'Conflict' })
    t.match(await conflict.innerText(), /%\{count\}\s+loro.*%\{count\}\s+mie/s)
    await press('Save')
    t.same([await field('one').inputValue(), saved()], ['Una loro', changed])
    await press(choice)
    await page.locator('#stock').getByText(kept.replace('%{count}', '3')).waitFor()
    t.same(saved().stock, { one: 'Una loro', other: kept })
  })
}

t.test('a row that is reopened before the list has caught up has the saved text', async t => {
  const { page, openRow, fields, closed, saved } = await start(t)
  await openRow('save')
  const slowList = deferred()
  await page.route('**/phrases?*', route => slowList.promise.then(() => route.continue()))
  for (const [shown, text] of [['Salva', 'Uno'], ['Uno', 'Due']]) {
    t.equal(await fields.inputValue(), shown)
    await fields.fill(text)
    await page.keyboard.press('Enter')
    await closed()
    await openRow('save')
  }
  slowList.resolve()
  await page.locator('[data-key="save"]').getByText('Due').waitFor()
  t.equal(saved().save, 'Due')
})

t.test('a draft outlives a server that does not answer, and a catalog that does not load', async t => {
  const { page, dialog, directory, openRow, fields, press, saved } = await start(t)
  await openRow('save')
  await fields.fill('Registra')
  await page.context().setOffline(true)
  await press('Save')
  await dialog.getByText('The server does not answer').waitFor()
  await page.context().setOffline(false)
  await page.keyboard.type('!')
  writeFiles(directory, { 'fr.json': '{' })
  await press('Save')
  await dialog.getByText(/The file has your text.*fr\.json/).waitFor()
  t.equal(saved().save, 'Registra!')
})

const listed = { 'en.json': { days: 'a |||| b' }, 'pl.json': { days: 'a |||| b |||| c' } }

t.test('changes to different `||||` forms merge, and a choice concerns only the form that both changed', async t => {
  const editor = await startEditor(t, open, listed, { locale: 'pl' })
  const { dialog, directory, openRow, field, press, closed, saved } = editor
  await openRow('days')
  await field('one').fill('mine')
  writeFiles(directory, { 'pl.json': { days: 'a |||| b |||| theirs' } })
  await press('Save')
  await closed()
  t.equal(saved().days, 'mine |||| b |||| theirs')

  await openRow('days')
  await field('one').fill('mine 2')
  await field('few').fill('mine 3')
  writeFiles(directory, { 'pl.json': { days: 'mine |||| theirs 2 |||| theirs 3' } })
  await press('Save')
  t.match(await dialog.getByRole('group', { name: 'Conflict' }).innerText(), /few\s+theirs 2.*few\s+mine 3/s)
  await press('Keep theirs')
  await closed()
  t.equal(saved().days, 'mine 2 |||| theirs 2 |||| theirs 3')
})

t.test('a phrase that gets other forms on disk opens anew, beside the draft', async t => {
  const editor = await startEditor(t, open, listed, { locale: 'pl' })
  const { dialog, directory, openRow, field, values, press, closed, saved } = editor
  await openRow('days')
  await field('one').fill('mine')
  writeFiles(directory, { 'pl.json': { days: { one: 'x', few: 'y', many: 'z', other: 'o' } } })
  await press('Save')
  await dialog.getByText(/You wrote:mine/).waitFor()
  t.same(await values(), ['x', 'y', 'z', 'o'])
  await field('one').fill('mine')
  await press('Save')
  await closed()
  t.equal(saved().days.one, 'mine')
})

t.test('a draft whose key is gone outlives a click outside and a reload, until it is discarded', async t => {
  const editor = await startEditor(t, open, listed, { locale: 'pl' })
  const { page, dialog, directory, openRow, field, press, closed } = editor
  page.on('dialog', question => question.accept())
  await openRow('days')
  await field('one').fill('mine')
  writeFiles(directory, { 'pl.json': { days: { one: 'x', few: 'y', many: 'z', other: 'o' } } })
  await press('Save')
  await dialog.getByText(/You wrote:mine/).waitFor()
  await press('Save')
  await page.mouse.click(5, 5)
  await dialog.getByText('Your changes are not saved').waitFor()
  await page.reload()
  await openRow('days')
  await dialog.getByText(/You wrote:mine/).waitFor()
  await press('Discard this text')
  await press('Cancel')
  await closed()
  t.equal(await page.evaluate(() => sessionStorage.length), 0)
})

t.test('after a reload, the page and the list tell of the drafts', async t => {
  const { page, dialog, pick, fields, press, closed, saved } = await start(t, { render })
  const asked = []
  page.on('dialog', question => { asked.push(question.type()); question.accept() })
  await pick('#stock')
  await fields.first().fill('Una sola')
  await page.reload()
  await page.getByText('1 not saved').waitFor()
  await page.getByRole('link', { name: 'All phrases' }).click()
  await page.getByRole('navigation').getByRole('button', { name: 'English' }).click()
  await page.reload()
  const unsaved = page.getByRole('group', { name: 'Not saved' })
  await unsaved.getByRole('button', { name: 'stock (it)' }).click()
  await dialog.getByText('Your unsaved text is back').waitFor()
  t.equal(await dialog.getByText('Save and next').count(), 0, 'the table has another locale')
  await press('Save')
  await closed()
  await unsaved.waitFor({ state: 'detached' })
  t.same([asked, saved().stock.one], [['beforeunload', 'beforeunload'], 'Una sola'])
})

t.test('where storage is forbidden, a draft still outlives a change of its phrase', async t => {
  const { page, dialog, directory, openRow, field, press } = await startEditor(t, open, listed, { locale: 'pl' })
  await page.evaluate(() => {
    Object.defineProperty(window, 'sessionStorage', { get () { throw new Error('Forbidden') } })
  })
  await openRow('days')
  await field('one').fill('mine')
  writeFiles(directory, { 'pl.json': { days: { one: 'x', few: 'y', many: 'z', other: 'o' } } })
  await press('Save')
  t.match(await dialog.getByText(/You wrote:mine/).innerText(), 'mine')
})

t.test('"Keep mine" keeps every form of a plural that was removed on disk', async t => {
  const { directory, openRow, field, press, closed, saved } = await startEditor(t, open, listed, { locale: 'pl' })
  await openRow('days')
  await field('one').fill('mine')
  writeFiles(directory, { 'pl.json': {} })
  await press('Save')
  await press('Keep mine')
  await closed()
  t.equal(saved().days, 'mine |||| b |||| c')
})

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
  t.same(saved(), { a: 'Größe', b: 'eins |||| zwei', c: 'Hallo %{name}', d: 'Neu', e: 'Ende' })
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
  t.same([await dialog.getByText('is not saved').count(), saved().a], [0, 'Anfang'])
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
  t.same(saved(), { a: 'Anfang', b: 'eins |||| zwei', c: '%{name}!', d: 'Alt' })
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
  t.same(saved(), { d: 'Alt', e: 'Ende' })
})

t.test('what is typed during a save stays a draft, and a second Enter saves it', async t => {
  const { page, openRow, closed, saved } = await start(t)
  const slowSave = deferred()
  await page.route('**/phrases', route => slowSave.promise.then(() => route.continue()))
  await openRow('save')
  for (const text of [' uno', ' due']) {
    await page.keyboard.type(text)
    await page.keyboard.press('Enter')
  }
  slowSave.resolve()
  await closed()
  t.equal(saved().save, 'Salva uno due')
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
