import { readdirSync } from 'node:fs'
import { createNodeResolver, importX } from 'eslint-plugin-import-x'
import neostandard, { resolveIgnoresFromGitignore } from 'neostandard'
import tseslint from 'typescript-eslint'

const FEATURES = readdirSync(new URL('src/features', import.meta.url)).map(name => `features/${name}`)
const BELOW_CATALOG = ['message', 'locale', 'common']
const BELOW_SERVER = ['catalog', ...BELOW_CATALOG]
const BELOW_FILES = ['catalog/phrases', 'catalog/options', ...BELOW_CATALOG]

// For each part of src/, the other parts that it may import. ARCHITECTURE.md describes them.
const MAY_IMPORT = {
  'index.ts': ['plugin.ts', 'standalone.ts', 'types.ts', 'features', 'server', ...BELOW_SERVER],
  'plugin.ts': ['types.ts', 'tools/editor', 'features', 'server', ...BELOW_SERVER],
  'standalone.ts': ['types.ts', 'features/context.ts', 'features/validation', ...BELOW_SERVER],
  'types.ts': ['tools/editor', 'features', 'server', ...BELOW_SERVER],
  'tools/cli': ['tools/authoring', ...BELOW_SERVER],
  'tools/editor': ['tools/authoring', 'browser', 'server', ...BELOW_SERVER],
  'tools/authoring': BELOW_SERVER,
  browser: ['message'],
  ...Object.fromEntries(FEATURES.map(feature => [feature, ['server', ...BELOW_SERVER]])),
  server: BELOW_SERVER,
  catalog: BELOW_CATALOG,
  'catalog/polyglot': ['catalog/error-translation', ...BELOW_FILES],
  'catalog/error-translation': BELOW_FILES,
  'catalog/loading': ['catalog/files', ...BELOW_FILES],
  'catalog/files': BELOW_FILES,
  'catalog/phrases': ['catalog/options', ...BELOW_CATALOG],
  'catalog/options': BELOW_CATALOG,
  message: ['locale', 'common/cache.ts'],
  locale: ['common'],
  common: []
}

const zones = Object.entries(MAY_IMPORT).map(([part, allowed]) => ({
  target: `src/${part}`,
  from: 'src',
  except: [part, ...allowed],
  message: 'ARCHITECTURE.md says what each folder may import.'
}))

export default [
  ...neostandard({ ts: true, ignores: [...resolveIgnoresFromGitignore(), 'test/compatibility/releases'] }),
  { rules: { '@stylistic/max-len': ['error', { code: 120 }] } },
  ...tseslint.config({
    files: ['src/**/*.ts'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/resolver-next': [createNodeResolver({ extensionAlias: { '.js': ['.ts', '.js'] } })]
    },
    rules: {
      'import-x/no-restricted-paths': ['error', { basePath: import.meta.dirname, zones }],
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      // scripts/bundle.js explains why these files are loaded with `require`.
      '@typescript-eslint/no-require-imports': ['error', { allow: ['/dist/', '/sentences/', 'intl-localematcher'] }],
      'no-nested-ternary': 'error',
      'no-void': ['error', { allowAsStatement: true }]
    }
  }),
  {
    files: ['src/{catalog,locale,tools/authoring,tools/cli}/**'],
    rules: { 'no-restricted-imports': ['error', 'fastify', 'fastify-plugin'] }
  },
  {
    files: ['src/{message,browser}/**'],
    rules: { 'no-restricted-imports': ['error', { patterns: ['node:*', 'fastify', '@fastify/*'] }] }
  }
]
