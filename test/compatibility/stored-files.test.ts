import { cpSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import t from 'tap'
import multilingual from '../../src/index.js'
import { polylingual } from '../tools/cli/helpers.js'
import { folderOf, read } from '../helpers.js'
import { createApp, renderAll, SOURCE, STORED } from './stored-files.js'

const RELEASES = 'test/compatibility/releases'

for (const release of readdirSync(RELEASES)) {
  const recorded = JSON.parse(read(RELEASES, release, 'recorded.json'))

  for (const [kind, { syntax }] of Object.entries(STORED)) {
    const directory = join(RELEASES, release, kind)

    t.test(`the ${kind} catalogs that ${release} wrote give the same texts`, async t => {
      t.strictSame(renderAll(await createApp(multilingual, { directory, syntax })), recorded.texts[kind])
    })

    t.test(`extract finds no key missing in the ${kind} catalogs that ${release} wrote`, async t => {
      const cwd = folderOf(t, { 'app.js': SOURCE })
      cpSync(directory, join(cwd, 'locales'), { recursive: true })
      const { code, output } = await polylingual(cwd, `extract app.js --directory locales --syntax ${syntax} --check`)
      t.equal(code, 0, output)
    })
  }

  for (const [kind, cookie] of Object.entries(recorded.cookies)) {
    t.test(`the ${kind} cookie that ${release} set chooses its locale`, async t => {
      const options = { phrases: { en: {}, pt_BR: {} }, cookie: { signed: kind === 'signed' } }
      const app = await createApp(multilingual, options)
      t.equal((await app.inject({ url: '/', headers: { cookie } })).body, 'pt-BR')
    })
  }
}
