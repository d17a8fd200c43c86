import { buildApp, folderOf, get } from '../../helpers.js'

const headers = { host: 'localhost:3000', origin: 'http://localhost:3000' }

/** The editor's routes on a folder of `files`. */
export async function editorApp (t, files, options = {}) {
  const directory = folderOf(t, files)
  const app = await buildApp(t, { directory, editor: true, ...options })
  const post = (path, payload) => app.inject({ method: 'POST', url: `/i18n/editor/${path}`, headers, payload })
  const list = async locale => (await get(app, `/i18n/editor/phrases?locale=${locale}`)).json()
  return {
    app,
    directory,
    post,
    list,
    rows: async locale => (await list(locale)).rows,
    coverage: async () => (await get(app, '/i18n/editor/coverage')).json(),
    details: async (locale, key) => (await post('phrase', { locale, key })).json(),
    preview: async (locale, key, text) => (await post('preview', { locale, key, text })).json(),
    save: (locale, texts) => {
      const changes = Object.entries(texts).map(([key, text]) => ({ key, text, previous: '' }))
      return post('phrases', { locale, changes })
    }
  }
}
