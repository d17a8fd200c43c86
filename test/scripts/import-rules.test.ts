import { ESLint } from 'eslint'
import t from 'tap'
import tseslint from 'typescript-eslint'

// The rules need no types, which would take seconds to load.
const eslint = new ESLint({
  overrideConfig: tseslint.configs.disableTypeChecked,
  ruleFilter: ({ ruleId }) => ruleId.startsWith('layout/')
})

for (const [file, code, isAllowed] of [
  ['src/server/a.ts', "import '../catalog/store.js'", true],
  ['src/server/a.ts', "import 'fastify'; export const a = import(name)", true],
  ['src/unlisted/a.ts', "import '../errors.js'", false],
  ['src/editor/a.ts', "import '../authoring/lint/phrase.js'", true],
  ['src/server/a.ts', "import type { A } from '../features/views.js'", false],
  ['src/features/a.ts', "import '../editor/guard.js'", false],
  ['src/features/watch.ts', "await import('./context.js')", false],
  ['src/catalog/files/a.ts', "export * from '../../server/scope.js'", false],
  ['src/browser/a.ts', "type A = import('../catalog/store.js').CatalogStore", false]
]) {
  t.test(`${file} ${isAllowed ? 'may' : 'may not'} ${code}`, async t => {
    const [{ messages }] = await eslint.lintText(code, { filePath: file })
    t.same(messages.map(({ ruleId }) => ruleId), isAllowed ? [] : ['layout/import-direction'])
  })
}

for (const [file, code] of [
  ['src/catalog/snapshot.ts', "import './store.js'"],
  ['src/catalog/settings.ts', "import type { A } from './store.js'"],
  ['src/locale/cache.ts', "await import('./matcher.js')"]
]) {
  t.test(`${file} would close a circle with ${code}`, async t => {
    const [{ messages }] = await eslint.lintText(code, { filePath: file })
    t.same(messages.map(({ ruleId }) => ruleId), ['layout/import-circles'])
  })
}
