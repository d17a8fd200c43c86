import { readFileSync } from 'node:fs'
import { isBuiltin } from 'node:module'
import { basename, dirname, relative, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { transform } from 'esbuild'
import { rollup } from 'rollup'

const { dependencies, peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'))

/** ES-only packages that the source loads synchronously at first need, and the CommonJS file that each becomes. */
export const REQUIRED_LATER = { '@formatjs/intl-localematcher': 'intl-localematcher' }

/** The `main` of jsonc-parser is UMD, whose `require` calls no bundler can follow. */
const ENTRY_OF = { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' }

/** Any other package is a devDependency, and is inlined. */
function isExternal (specifier) {
  const packageName = /^(@[^/]+\/)?[^/]*/.exec(specifier)[0]
  return isBuiltin(specifier) || packageName in dependencies || packageName in peerDependencies
}

function sourcePlugin ({ format, dir }) {
  /** Users' bundlers follow a plain `require` of a relative path, and not one from `createRequire`. */
  function requireOfBuiltFile (_call, specifier) {
    const file = specifier in REQUIRED_LATER ? `${REQUIRED_LATER[specifier]}.cjs` : basename(specifier)
    const path = JSON.stringify(`./${relative(dir, resolve('dist', file)).replaceAll('\\', '/')}`)
    return format === 'cjs' ? `require(${path})` : `createRequire(import.meta.url)(${path})`
  }

  return {
    name: 'source',
    resolveId (specifier, importer) {
      if (specifier.startsWith('src/')) return resolve(specifier)
      if (!specifier.startsWith('.')) return fileURLToPath(import.meta.resolve(ENTRY_OF[specifier] ?? specifier))
      return importer.endsWith('.ts') ? resolve(dirname(importer), specifier.replace(/\.js$/, '.ts')) : null
    },
    async transform (text, id) {
      if (!id.endsWith('.ts')) return null
      const { code } = await transform(text, { loader: 'ts', target: 'es2023' })
      return code
        .replace('const require = createRequire(import.meta.url);', '')
        .replace(/createRequire\(import\.meta\.url\)\("(.*?)"\)/g, requireOfBuiltFile)
    }
  }
}

/** What an entry imports without `import()`. */
function staticImportsOf (entry, getModuleInfo) {
  const ids = new Set(getModuleInfo(resolve(entry)).importedIds)
  for (const id of ids) for (const imported of getModuleInfo(id).importedIds) ids.add(imported)
  return ids
}

/** A file is named after its module, or its folder or package where that says more. The shared part is the `core`. */
function chunkName ({ facadeModuleId, isDynamicEntry, moduleIds, name }, entryName) {
  const packageName = /node_modules[\\/]([\w-]+)/.exec(moduleIds.at(-1))?.[1]
  if (packageName) return packageName
  if (!isDynamicEntry && name === entryName) return 'core'
  return /^(index|translate)$/.test(name) ? basename(dirname(facadeModuleId)) : name
}

/** Bundles entries, of which the first gives its name to all. What they import dynamically gets a file of its own. */
export async function bundle (input, output) {
  const [entryName] = Object.keys(input)
  const extension = output.format === 'cjs' ? 'cjs' : 'js'
  const build = await rollup({
    input,
    external: isExternal,
    plugins: [sourcePlugin(output)],
    treeshake: { moduleSideEffects: 'no-external' },
    preserveEntrySignatures: 'strict',
    onwarn (warning) {
      if (warning.code !== 'MODULE_LEVEL_DIRECTIVE') throw new Error(warning.message)
    }
  })
  // What the entry always needs stays in one file, the core, even where a second entry shares a part of it.
  let core
  function manualChunks (id, { getModuleInfo }) {
    core ??= staticImportsOf(input[entryName], getModuleInfo)
    if (core.has(id)) return 'core'
    return id.includes('@formatjs') ? 'icu-messageformat-parser' : undefined
  }
  const { output: chunks } = await build.write({
    ...output,
    exports: 'named',
    esModule: true,
    generatedCode: { preset: 'es2015', symbols: false },
    hoistTransitiveImports: false,
    minifyInternalExports: false,
    manualChunks: 'icu' in input ? manualChunks : undefined,
    entryFileNames: `[name].${extension}`,
    chunkFileNames: chunk => `${entryName}-${chunkName(chunk, entryName)}.${extension}`
  })
  const { exports } = chunks.find(chunk => chunk.isEntry && chunk.name === entryName)
  return { exports, moduleIds: chunks.flatMap(chunk => chunk.moduleIds) }
}
