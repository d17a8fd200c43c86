import t from 'tap'
import { launch } from '../../chromium.js'
import { deferred, writeFiles } from '../../helpers.js'
import { startEditor } from './translator.js'

const open = await launch(t)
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
  t.strictSame(await values(), ['x', 'y', 'z', 'o'])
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

t.test('a draft without a field stays after a save, until all of it has been taken', async t => {
  const editor = await startEditor(t, open, listed, { locale: 'pl' })
  const { page, dialog, directory, openRow, field, press, closed, saved } = editor
  await openRow('days')
  await field('one').fill('first')
  await field('few').fill('second')
  writeFiles(directory, { 'pl.json': { days: { one: 'x', few: 'y', many: 'z', other: 'o' } } })
  await press('Save')
  await dialog.getByText(/You wrote:first/).waitFor()
  await field('one').fill('first')
  await Promise.all([page.waitForResponse('**/phrases'), press('Save')])
  await dialog.locator('form[aria-busy=false]').waitFor()
  t.equal(await dialog.getByText(/You wrote:first/).count(), 1)
  await field('few').fill('second')
  await press('Save')
  await closed()
  t.strictSame(saved().days, { one: 'first', few: 'second', many: 'z', other: 'o' })
})

t.test('a draft does not go into a phrase that has become ICU', async t => {
  const editor = await startEditor(t, open, listed, { locale: 'pl' })
  const { page, dialog, directory, openRow, field, values, press } = editor
  const $icu = '{count, plural, other {# dni}}'
  page.on('dialog', question => question.accept())
  await openRow('days')
  await field('one').fill('mine')
  writeFiles(directory, { 'pl.json': { days: { $icu } } })
  for (const step of [() => press('Save'), () => page.reload().then(() => openRow('days'))]) {
    await step()
    await dialog.getByText(/You wrote:mine/).waitFor()
    t.strictSame(await values(), [$icu])
  }
})

for (const [change, steps] of [['changed', ['Weigh', 'Mix', 'Bake']], ['gone', ['Mix']]]) {
  t.test(`a draft is not saved unasked once its original has ${change}`, async t => {
    const files = { 'en.json': { steps: ['Mix', 'Bake'] }, 'de.json': {} }
    const editor = await startEditor(t, open, files, { locale: 'de' })
    const { dialog, directory, openRow, fields, press, closed, saved } = editor
    await openRow('steps.1')
    await dialog.getByText('Deutsch (de)').waitFor()
    await fields.fill('Backen')
    writeFiles(directory, { 'en.json': { steps } })
    await press('Save')
    await dialog.getByText(/The original has changed or gone.*It read:Bake/).waitFor()
    t.strictSame([await fields.inputValue(), saved()], ['Backen', {}])
    await press('Save')
    await closed()
    t.match(JSON.stringify(saved()), 'Backen')
  })
}

t.test('a second Enter that came before the notice does not answer it, and a reload keeps the notice', async t => {
  const files = { 'en.json': { b: 'Bread' }, 'de.json': {} }
  const { page, dialog, directory, openRow, saved } = await startEditor(t, open, files, { locale: 'de' })
  const slowSave = deferred()
  await page.route('**/phrases', route => slowSave.promise.then(() => route.continue()))
  page.on('dialog', question => question.accept())
  await openRow('b')
  await page.keyboard.type('Brot')
  writeFiles(directory, { 'en.json': { b: 'Butter' } })
  for (const key of ['Enter', 'Enter']) await page.keyboard.press(key)
  slowSave.resolve()
  await dialog.locator('form[aria-busy=false]').getByText(/It read:Bread/).waitFor()
  t.strictSame(saved(), {})
  await page.reload()
  await openRow('b')
  t.equal(await dialog.getByText(/It read:Bread/).count(), 1)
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
