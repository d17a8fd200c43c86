import t from 'tap'
import { folderOf, read, writeFiles } from '../helpers.js'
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
    t.same([code, output], [0, `${advice ? `${notice} ${advice}\n` : ''}Wrote locales/polylingual.d.ts.`])
  })
}
