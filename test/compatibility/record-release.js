// Records what a release writes and serves, for the tests in this folder. Run it once for each release, on a built
// checkout of it: node test/compatibility/record-release.js <checkout> <name>
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { copyFileSync, cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { buildSync } from 'esbuild'
import { createApp, renderAll, SOURCE, STORED } from './stored-files.js'

const [checkout, name] = [resolve(process.argv[2]), process.argv[3]]
const folder = join(import.meta.dirname, 'releases', name)
const { default: plugin } = await import(pathToFileURL(join(checkout, 'dist/index.js')))

function recordBrowserScripts () {
  copyFileSync(join(checkout, 'dist/assets/client.js'), join(folder, 'client.js'))
  // FormatJS's parser stays an import, so that only our own code is kept.
  const options = { bundle: true, minify: true, format: 'esm', target: 'es2022', packages: 'external' }
  buildSync({ ...options, entryPoints: [join(checkout, 'src/browser/icu.ts')], outfile: join(folder, 'icu.js') })
}

async function recordCatalogs (kind, { syntax, files, edits }) {
  // The release works outside this project, whose package.json may have settings that it does not know.
  const cwd = mkdtempSync(join(tmpdir(), 'polylingual-'))
  const directory = join(cwd, 'locales')
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(join(directory, path, '..'), { recursive: true })
    writeFileSync(join(directory, path), text)
  }
  writeFileSync(join(cwd, 'app.js'), SOURCE)
  const args = ['extract', 'app.js', '--directory', directory, '--syntax', syntax]
  execFileSync(process.execPath, [join(checkout, 'dist/cli/bin.js'), ...args], { cwd })

  const app = await createApp(plugin, { directory, syntax, editor: true })
  for (const [key, text] of Object.entries(edits)) {
    const payload = { locale: 'pt-BR', key, text, previous: '' }
    const headers = { host: 'localhost', origin: 'http://localhost' }
    const response = await app.inject({ method: 'POST', url: '/i18n/editor/phrases', headers, payload })
    assert.equal(response.statusCode, 200, response.body)
  }
  cpSync(directory, join(folder, kind), { recursive: true })
  rmSync(cwd, { recursive: true })
  return renderAll(app)
}

async function recordCookie (signed) {
  const app = await createApp(plugin, { phrases: { en: {}, pt_BR: {} }, cookie: { signed } })
  return (await app.inject('/switch')).headers['set-cookie'].split(';')[0]
}

mkdirSync(folder, { recursive: true })
recordBrowserScripts()
const texts = {}
for (const [kind, stored] of Object.entries(STORED)) texts[kind] = await recordCatalogs(kind, stored)
const cookies = { plain: await recordCookie(false), signed: await recordCookie(true) }
writeFileSync(join(folder, 'recorded.json'), JSON.stringify({ texts, cookies }, null, 2) + '\n')
