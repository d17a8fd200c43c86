import { ESLint } from 'eslint'
import t from 'tap'
import tseslint from 'typescript-eslint'

// The rule needs no types, which would take seconds to load.
const eslint = new ESLint({
  overrideConfig: tseslint.configs.disableTypeChecked,
  ruleFilter: ({ ruleId }) => ruleId === 'layout/import-direction'
})

for (const [file, code, isAllowed] of [
  ['src/server/a.ts', "import '../catalog/store.js'", true],
  ['src/server/a.ts', "import 'fastify'; export const a = import(name)", true],
  ['src/unlisted/a.ts', "import '../errors.js'", false],
  ['src/editor/a.ts', "import '../authoring/lint/phrase.js'", true],
  ['src/server/a.ts', "import type { A } from '../features/views.js'", false],
  ['src/features/views.ts', "await import('./context.js')", false],
  ['src/catalog/files/a.ts', "export * from '../../server/scope.js'", false],
  ['src/browser/a.ts', "type A = import('../catalog/store.js').CatalogStore", false]
]) {
  t.test(`${file} ${isAllowed ? 'may' : 'may not'} ${code}`, async t => {
    const [{ messages }] = await eslint.lintText(code, { filePath: file })
    t.same(messages.map(({ ruleId }) => ruleId), isAllowed ? [] : ['layout/import-direction'])
  })
}
