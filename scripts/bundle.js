import { readFileSync } from 'node:fs'
import { isBuiltin } from 'node:module'
import { basename, dirname, posix, resolve } from 'node:path'
import { build } from 'rolldown'

const { dependencies, peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'))

/** Whether an import stays an import. Any other package is a devDependency, and is inlined. */
function isExternal (specifier) {
  const packageName = /^(@[^/]+\/)?[^/]*/.exec(specifier)[0]
  return isBuiltin(specifier) || packageName in dependencies || packageName in peerDependencies
}

/**
 * The source calls `require` for what it loads synchronously at first need. This plugin points each such call at the
 * built file, with a plain relative path that users' bundlers can follow. `../../dist/icu.cjs` becomes `./icu.cjs`, and
 * the ESM-only `@formatjs/intl-localematcher` becomes `./intl-localematcher.cjs`.
 */
function requireBuiltFiles (pathToDist) {
  return {
    name: 'require-built-files',
    resolveId (specifier, importer, { kind }) {
      if (kind !== 'require-call' || !importer.endsWith('.ts')) return null
      const file = specifier.endsWith('.json') ? specifier : `${basename(specifier, '.cjs')}.cjs`
      return { id: `${pathToDist}/${posix.normalize(file)}`, external: true }
    }
  }
}

/** Lists the modules that an entry imports without `import()`, directly or not. */
function listStaticImports (entry, context) {
  const ids = new Set(context.getModuleInfo(resolve(entry)).importedIds)
  for (const id of ids) for (const imported of context.getModuleInfo(id)?.importedIds ?? []) ids.add(imported)
  return ids
}

/** Names a chunk after its module, or after the module's folder where the file's name says little. */
function nameChunk ({ name, facadeModuleId }) {
  return ['index', 'translate', 'dialect'].includes(name) ? basename(dirname(facadeModuleId)) : name
}

/** Bundles one or more entries. The first one's name starts the name of every chunk, as in `index-routes.cjs`. */
export async function bundle (input, output) {
  const [entryName] = Object.keys(input)
  const extension = output.format === 'cjs' ? 'cjs' : 'js'
  // Everything that the entry always needs goes into one chunk, because each further file slows the app's startup.
  let core
  function assignChunk (id, context) {
    core ??= listStaticImports(input[entryName], context)
    if (core.has(id)) return 'core'
    return id.includes('@formatjs') ? 'icu-messageformat-parser' : null
  }

  const { output: chunks } = await build({
    input,
    platform: output.dir === 'dist/browser' ? 'browser' : 'node',
    external: isExternal,
    // The `main` file of jsonc-parser is UMD, whose `require` calls no bundler can follow.
    resolve: { mainFields: ['module', 'main'] },
    plugins: [requireBuiltFiles(output.dir === 'dist' ? '.' : '..')],
    treeshake: { moduleSideEffects: 'no-external' },
    preserveEntrySignatures: 'strict',
    // Inlining would write the constant '\0' into template literals as a raw byte, which makes the file look binary.
    optimization: { inlineConst: false },
    experimental: { attachDebugInfo: 'none' },
    onwarn (warning) { throw new Error(warning.message) },
    output: {
      exports: 'named',
      esModule: true,
      strict: true,
      generatedCode: { symbols: false },
      comments: { jsdoc: false },
      minifyInternalExports: false,
      codeSplitting: { groups: entryName === 'index' ? [{ name: assignChunk, debugName: 'core' }] : [] },
      entryFileNames: `[name].${extension}`,
      chunkFileNames: chunk => `${entryName}-${nameChunk(chunk)}.${extension}`,
      ...output
    }
  })
  const { exports } = chunks.find(chunk => chunk.isEntry && chunk.name === entryName)
  return { exports, moduleIds: chunks.flatMap(chunk => chunk.moduleIds) }
}
