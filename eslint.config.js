import { readdirSync } from 'node:fs'
import { parse } from 'node:path'
import neostandard, { resolveIgnoresFromGitignore } from 'neostandard'
import tseslint from 'typescript-eslint'
import { importCircles, importDirection } from './scripts/import-rules.js'

const features = readdirSync(new URL('src/features', import.meta.url)).map(name => `features/${parse(name).name}`)

// What each place in src/ may import besides itself. ARCHITECTURE.md says what they are for.
const CATALOG_AND_BELOW = ['catalog', 'message', 'locale', 'errors']
const PLACES = {
  errors: [],
  locale: ['errors'],
  message: ['locale'],
  catalog: CATALOG_AND_BELOW,
  server: CATALOG_AND_BELOW,
  authoring: CATALOG_AND_BELOW,
  ...Object.fromEntries(features.map(feature => [feature, ['server', ...CATALOG_AND_BELOW]])),
  editor: ['authoring', 'browser', 'server', ...CATALOG_AND_BELOW],
  browser: ['message'],
  cli: ['authoring', ...CATALOG_AND_BELOW],
  types: ['editor', ...features, 'server', ...CATALOG_AND_BELOW],
  plugin: ['types', 'editor', ...features, 'server', ...CATALOG_AND_BELOW],
  standalone: ['types', 'features/context', 'features/validation', ...CATALOG_AND_BELOW],
  index: ['plugin', 'standalone', 'types', ...features, 'server', ...CATALOG_AND_BELOW]
}

export default [
  ...neostandard({ ts: true, ignores: [...resolveIgnoresFromGitignore(), 'test/compatibility/releases'] }),
  { rules: { '@stylistic/max-len': ['error', { code: 120 }] } },
  ...tseslint.config({
    files: ['src/**/*.ts'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { layout: { rules: { 'import-direction': importDirection, 'import-circles': importCircles } } },
    rules: {
      'layout/import-direction': ['error', PLACES],
      'layout/import-circles': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      'no-nested-ternary': 'error',
      'no-void': ['error', { allowAsStatement: true }]
    }
  }),
  {
    files: ['src/{catalog,authoring,cli,locale}/**'],
    rules: { 'no-restricted-imports': ['error', 'fastify', 'fastify-plugin'] }
  },
  {
    files: ['src/{message,browser}/**'],
    rules: { 'no-restricted-imports': ['error', { patterns: ['node:*', 'fastify', '@fastify/*'] }] }
  }
]
