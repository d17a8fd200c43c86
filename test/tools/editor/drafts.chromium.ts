import { rmSync } from 'node:fs'
import { join } from 'node:path'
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
  t.strictSame(saved().stock, { one: 'Una sola bici', other: '%{count} bici nuove' })
})

t.test('two keys of the same text keep their drafts, and one fault holds both back', async t => {
  const { dialog, pick, fields, press, closed, saved } = await start(t, { render })
  await pick('#save')
  await fields.fill('Registra %{what}')
  await press('keep')
  await fields.fill('Tieni')
  await press('Save')
  await dialog.getByText('no variable "what"').waitFor()
  t.strictSame([await fields.inputValue(), saved()], ['Registra %{what}', it])
  await fields.fill('Registra')
  await press('Save')
  await closed()
  t.strictSame(saved(), { ...it, save: 'Registra', keep: 'Tieni' })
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
  t.strictSame([await fields.inputValue(), saved()], ['Salva', it])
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
  t.strictSame([asked, saved().save], [['beforeunload'], 'Registra'])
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
    t.strictSame([await field('one').inputValue(), saved()], ['Una loro', changed])
    await press(choice)
    await page.locator('#stock').getByText(kept.replace('%{count}', '3')).waitFor()
    t.strictSame(saved().stock, { one: 'Una loro', other: kept })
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

t.test('a draft for a locale that is gone can be read and discarded', async t => {
  const { app, page, directory, openRow, fields } = await start(t)
  page.on('dialog', question => question.accept())
  await openRow('save')
  await fields.fill('Registra')
  rmSync(join(directory, 'it.json'))
  await app.multilingual.reload()
  await page.reload()
  await page.getByText(/no longer has it\. You wrote:Registra/).waitFor()
  await page.getByRole('button', { name: 'Discard this text' }).click()
  t.strictSame([await page.evaluate(() => sessionStorage.length), page.errors], [0, []])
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
  t.strictSame([asked, saved().stock.one], [['beforeunload', 'beforeunload'], 'Una sola'])
})
