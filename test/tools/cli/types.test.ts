import t from 'tap'
import { folderOf, read, writeFiles } from '../../helpers.js'
import { projectFiles, PROJECTS, writtenFiles } from '../../compatibility/projects.js'
import { polylingual } from './helpers.js'

t.test('writes declarations, and --check tells when they are stale', async t => {
  const cwd = folderOf(t, {
    'en.yaml': [
      'a: { hi: "Hi %{name}", 404: Gone }',
      '"It\'s \\"so\\".": ""',
      'cars: Car |||| Cars',
      'notes: { $icu: "{noteCount, plural, other {x}}" }'
    ].join('\n'),
    'pt_BR.json': {}
  })
  t.match(await polylingual(cwd, 'types . --check'), { code: 1, output: /polylingual.d.ts is out of date/ })
  t.match(await polylingual(cwd, 'types .'), { code: 0, output: 'Wrote polylingual.d.ts.' })
  const written = read(cwd, 'polylingual.d.ts')
  t.match(written, `
    locales: 'en' | 'pt-BR'
    phrases: {
      a: {
        hi: { $variables: 'name' }
        404: string
      }
      'It\\'s "so".': string
      cars: { $variables: 'smart_count' }
      notes: { $variables: 'noteCount?' }
    }`)
  writeFiles(cwd, { 'polylingual.d.ts': written.replaceAll('\n', '\r\n') })
  t.equal((await polylingual(cwd, 'types . --check')).code, 0)
  writeFiles(cwd, { 'it.json': {} })
  t.equal((await polylingual(cwd, 'types . --check')).code, 1)
  await polylingual(cwd, 'types . --out types/phrases.d.ts')
  t.match(read(cwd, 'types/phrases.d.ts'), "'it'")
})

const FILE = 'locales/polylingual.d.ts'

for (const name of PROJECTS) {
  const files = projectFiles(name)
  const catalogPath = Object.keys(files).find(path => /en(\/translation)?\.json$/.test(path))
  const catalog = files[catalogPath]
  const settings = JSON.parse(files['package.json']).polylingual
  const changes = {
    'a new key': { [catalogPath]: catalog.replace('{', '{ "added": "x",') },
    'a key less': { [catalogPath]: catalog.replace('"plain": "Hello",', '') },
    'another variable': { [catalogPath]: catalog.replace('{id}', '{number}') },
    'a new locale': { [catalogPath.replace('/en', '/de')]: { plain: 'Hallo' } },
    'another default namespace': { 'package.json': { polylingual: { ...settings, defaultNamespace: 'shop' } } }
  }

  for (const [release, written] of writtenFiles(name)) {
    const projectWith = (t, changed) => folderOf(t, { ...files, [FILE]: written, ...changed })

    t.test(`--check accepts the file of ${release} for ${name}, and leaves it as it is`, async t => {
      const cwd = projectWith(t, { [catalogPath]: catalog.replace('Hello', 'Another text') })
      t.strictSame(await polylingual(cwd, 'types --check'), { code: 0, output: `${FILE} is up to date.` })
      t.equal(read(cwd, FILE), written)
    })

    t.test(`--check refuses the file of ${release} for ${name} after a change`, async t => {
      for (const [change, changed] of Object.entries(changes)) {
        t.match(await polylingual(projectWith(t, changed), 'types --check'), { code: 1, output: /out of date/ }, change)
      }
    })

    t.test(`without --check, the file of ${release} for ${name} is rewritten`, async t => {
      const cwd = projectWith(t)
      t.strictSame(await polylingual(cwd, 'types'), { code: 0, output: `Wrote ${FILE}.` })
      t.match(read(cwd, FILE), "phrases: Generated<this, 'phrases'>")
    })
  }
}

t.test('the setting variables outdates only a file whose format has it', async t => {
  const codes = {}
  for (const [release, written] of writtenFiles('polyglot')) {
    const settings = { polylingual: { directory: 'locales', variables: ['name'] } }
    const cwd = folderOf(t, { ...projectFiles('polyglot'), 'package.json': settings, [FILE]: written })
    codes[release] = (await polylingual(cwd, 'types --check')).code
  }
  t.strictSame(codes, { e7e9fb5: 0, '5f0bc55': 0, bbbc83e: 1 })
})

for (const [tsconfig, advice] of [
  [{ include: ['src/**/*.ts'] }, 'to its "include", or pass --out src/polylingual.d.ts.'],
  [{ extends: './base.json' }, 'to its "include", or pass --out app/polylingual.d.ts.'],
  [{ files: ['index.ts'] }, 'to its "files".'],
  [{ exclude: ['locales'] }, 'to its "include".'],
  [{}],
  [{ include: ['src', 'locales'] }],
  [{ files: [], references: [{ path: '.' }, { path: 'all.json' }] }],
  [{ extends: './missing.json' }]
]) {
  t.test(`with the tsconfig ${JSON.stringify(tsconfig)}`, async t => {
    const others = { 'base.json': { include: ['app'] }, 'all.json': {}, 'locales/en.json': {} }
    const { code, output } = await polylingual(folderOf(t, { 'tsconfig.json': tsconfig, ...others }), 'types locales')
    const notice = 'tsconfig.json does not include locales/polylingual.d.ts, so a wrong key still compiles. ' +
      'Add "locales/polylingual.d.ts"'
    t.strictSame([code, output], [0, `${advice ? `${notice} ${advice}\n` : ''}Wrote locales/polylingual.d.ts.`])
  })
}
