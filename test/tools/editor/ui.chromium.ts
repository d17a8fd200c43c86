import t from 'tap'
import { launch, servePage } from '../../chromium.js'
import { buildApp, folderOf, read, writeFiles } from '../../helpers.js'

const open = await launch(t)
const it = {
  welcome: 'Benvenuto %{name}',
  save: 'Salva',
  keep: 'Salva',
  away: 'Vai via',
  bold: '<b>Ciao</b> &amp; addio',
  hint: 'Cerca',
  cars: { one: "Un'auto", other: '%{count} auto' }
}
const en = {
  welcome: 'Welcome %{name}',
  save: 'Save',
  keep: 'Keep',
  away: 'Leave',
  bold: '<b>Hi</b> &amp; bye',
  hint: 'Search',
  cars: { one: 'A car', other: '%{count} cars' },
  only: 'English only'
}

async function start (t, path = '/page') {
  const directory = folderOf(t, {
    'en.json': en,
    'it.json': it,
    'ar.json': {},
    'de.mjs': 'export default { save: "Speichern" }'
  })
  const app = await buildApp(t, { directory, editor: true })
  // The line breaks are inside the tags, so that they add no text between the elements.
  servePage(app, '/page', ({ polyglot: { t, html } }) => `
    <h1>${html('welcome', { name: '<Ada>' })}</h1><p id="cars">${t('cars', 3)}</p><p id="bold">${html('bold')}</p>
    <form action="/"><input name="q" placeholder="${t('hint')}"><button
      id="save"><span>${t('save')}</span></button><button id="keep">${t('keep')}</button></form>
    <a href="/">${t('away')}</a><p id="only">${t('only')}</p><p id="none">${t('no.such')}</p><p
      id="plain">Salvataggio</p>`)
  const page = await open(t, await app.listen() + path, 'it')
  const field = page.locator('dialog textarea').last()
  return {
    page,
    directory,
    field,
    saved: () => JSON.parse(read(directory, 'it.json')),
    pick: selector => page.locator(selector).click({ modifiers: ['Control'], position: { x: 10, y: 10 } }),
    closed: () => field.waitFor({ state: 'detached' }),
    async enter (text) {
      await field.fill(text)
      await field.press('Enter')
    }
  }
}

t.test('Ctrl-click opens the template, and Enter saves it in place', async t => {
  const { page, field, pick, enter, saved } = await start(t)
  await page.fill('[name=q]', 'typed')
  await pick('h1')
  t.equal(await field.inputValue(), 'Benvenuto %{name}')
  t.strictSame(await page.locator('dialog [title=Insert]').allInnerTexts(), ['%{name}'])
  await enter('Salve')
  await page.getByText('"name" is left out').waitFor()
  await page.locator('dialog [title=Insert]').click()
  await field.press('Enter')
  await page.locator('h1').getByText('Salve<Ada>').waitFor()

  for (const [selector, text, check] of [
    ['#cars', '%{count} macchine', () => page.locator('#cars').getByText('3 macchine').waitFor()],
    ['#bold', 'Ciao, <i>addio</i>', () => page.locator('#bold > i').waitFor()],
    ['[name=q]', 'Trova', () => page.getByPlaceholder('Trova').waitFor()],
    ['#keep', 'Tieni', () => page.locator('#keep').getByText('Tieni').waitFor()],
    ['body > a', 'Esci', () => page.getByRole('link', { name: 'Esci' }).waitFor()]
  ]) {
    await pick(selector)
    await enter(text)
    await check()
  }
  t.strictSame(saved(), {
    ...it,
    welcome: 'Salve%{name}',
    cars: { ...it.cars, other: '%{count} macchine' },
    bold: 'Ciao, <i>addio</i>',
    hint: 'Trova',
    keep: 'Tieni',
    away: 'Esci'
  })
  const state = [
    await page.inputValue('[name=q]'),
    await page.innerText('#save'),
    await page.innerHTML('#bold'),
    page.context().pages().length,
    page.errors
  ]
  t.strictSame(state, ['typed', 'Salva', 'Ciao, <i>addio</i>', 1, []])
})

t.test('the keyboard reaches it, and Escape or a click outside offers to cancel', async t => {
  const { page, field, closed, saved } = await start(t)
  await page.locator('h1[tabindex]').waitFor()
  await page.keyboard.press('Tab')
  await page.keyboard.press('Enter')
  await field.fill('Mai %{name}')
  await page.keyboard.press('Escape')
  await page.getByText('Discard').click()
  await closed()
  await page.locator('#save').press('Control+Enter')
  t.equal(await field.inputValue(), 'Salva')
  await field.fill('Mai')
  await page.mouse.click(5, 5)
  await page.getByText('Discard').click()
  await closed()
  t.strictSame([saved(), new URL(page.url()).pathname], [it, '/page'])
})

t.test('borrowed and missing text is highlighted until it is translated', async t => {
  const { page, pick, enter } = await start(t)
  await page.getByRole('complementary', { name: 'Translation editor' }).getByText('2 untranslated').waitFor()
  const outlineOf = selector => page.locator(selector).evaluate(element => getComputedStyle(element).outlineStyle)
  const outlines = () => Promise.all(['#only', '#none', '#cars', '#plain'].map(outlineOf))
  t.strictSame(
    [await outlines(), await page.getAttribute('#plain', 'data-polylingual')],
    [['dashed', 'dashed', 'none', 'none'], null]
  )
  await pick('#only')
  await enter('Solo italiano')
  await page.getByText('1 untranslated').waitFor()
  t.equal(await page.getAttribute('#only', 'data-polylingual'), 'translated')
})

t.test('a change on disk is told, not overwritten', async t => {
  const { page, field, directory, pick, enter, saved } = await start(t)
  await pick('#save')
  await field.waitFor()
  writeFiles(directory, { 'it.json': { ...it, save: 'Registra' } })
  await enter('Memorizza')
  await page.getByText('It now reads: Registra').waitFor()
  t.strictSame([saved().save, await field.inputValue()], ['Registra', 'Memorizza'])
})

t.test("the editor's own page", async t => {
  const { page, field, directory } = await start(t, '/i18n/editor#it')
  const keys = () => page.locator('button.row .key').allInnerTexts()
  await page.getByText('7 of 8 translated').waitFor()
  await page.getByLabel('Search').fill('SALVA')
  t.strictSame(await keys(), ['save', 'keep'])
  await page.getByLabel('Search').fill('')
  await page.getByLabel('Missing only').check()
  t.strictSame(await keys(), ['only'])

  await page.getByRole('button', { name: 'العربية' }).click()
  await page.locator('[data-key="cars.few"]').click()
  await page.getByText('For 3–10, 103–110').waitFor()
  t.equal(await field.getAttribute('dir'), 'rtl')
  await page.keyboard.insertText('%{count} سيارات')
  await page.keyboard.press('Enter')
  await page.locator('[aria-current=true]').getByText('1 of 8 translated').waitFor()
  t.strictSame(JSON.parse(read(directory, 'ar.json')), { cars: { few: '%{count} سيارات' } })

  await page.getByRole('button', { name: 'Deutsch' }).click()
  await page.locator('[data-key="cars.few"], [data-key="cars.two"]').first().waitFor({ state: 'detached' })
  await page.locator('[data-key="away"]').click()
  await page.getByText('is a module, so it is read-only').waitFor()
  t.strictSame([await field.isEditable(), page.errors], [false, []])
})
