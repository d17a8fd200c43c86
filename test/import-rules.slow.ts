// Checks that eslint.config.js really enforces the layers, since a wrong path there would allow everything.
import { ESLint } from 'eslint'
import t from 'tap'
import tseslint from 'typescript-eslint'

// These rules need no type information, which would take seconds to load.
const eslint = new ESLint({
  overrideConfig: tseslint.configs.disableTypeChecked,
  ruleFilter: ({ ruleId }) => ruleId.startsWith('import-x/')
})

async function findBrokenRules (filePath, code) {
  const [{ messages }] = await eslint.lintText(code, { filePath })
  return messages.map(({ ruleId }) => ruleId)
}

for (const [file, code] of [
  ['src/server/a.ts', "import '../catalog/store.js'"],
  ['src/tools/editor/a.ts', "import '../authoring/lint/phrase.js'"],
  ['src/catalog/loading/a.ts', "import '../files/read.js'"]
]) {
  t.test(`${file} may ${code}`, async t => {
    t.strictSame(await findBrokenRules(file, code), [])
  })
}

for (const [file, code] of [
  ['src/server/a.ts', "import type { A } from '../features/views/index.js'"],
  ['src/features/views/a.ts', "import '../../tools/editor/guard.js'"],
  ['src/features/watch.ts', "await import('./context.js')"],
  ['src/catalog/files/a.ts', "export * from '../loading/locale-input.js'"],
  ['src/catalog/a.ts', "import '../server/scope.js'"],
  ['src/browser/a.ts', "import '../catalog/store.js'"]
]) {
  t.test(`${file} may not ${code}`, async t => {
    t.strictSame(await findBrokenRules(file, code), ['import-x/no-restricted-paths'])
  })
}

for (const [file, code] of [
  ['src/catalog/snapshot.ts', "import { CatalogStore } from './store.js'"],
  ['src/locale/tag.ts', "await import('./matcher.js')"]
]) {
  t.test(`${file} would close an import cycle with ${code}`, async t => {
    t.strictSame(await findBrokenRules(file, code), ['import-x/no-cycle'])
  })
}
