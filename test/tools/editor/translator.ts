import { servePage } from '../../chromium.js'
import { buildApp, folderOf, read } from '../../helpers.js'

/** The editor in Chromium on a folder of `files`: its list, or with `render` a page of the app. */
export async function startEditor (t, open, files, { locale, render, options, before, device } = {}) {
  const directory = folderOf(t, files)
  const app = await buildApp(t, { directory, editor: true, ...options }, { before })
  if (render) servePage(app, '/page', ({ polyglot }) => render(polyglot))
  const page = await open(t, await app.listen() + (render ? '/page' : '/i18n/editor'), locale, device)
  const dialog = page.locator('dialog')
  const fields = dialog.getByRole('textbox')
  return {
    app,
    page,
    directory,
    dialog,
    fields,
    field: label => dialog.getByRole('textbox', { name: new RegExp(`^${label}( For|$)`) }),
    values: () => fields.evaluateAll(all => all.map(field => field.value)),
    press: name => dialog.getByRole('button', { name, exact: true }).click(),
    saved: (name = `${locale}.json`) => JSON.parse(read(directory, name)),
    closed: () => dialog.waitFor({ state: 'detached' }),
    async openRow (key) {
      await page.locator(`button[data-key="${key}"] .key`).click()
      await dialog.waitFor()
    },
    async pick (selector) {
      await page.locator(selector).click({ modifiers: ['Control'], position: { x: 10, y: 10 }, force: true })
      await dialog.waitFor()
    }
  }
}
