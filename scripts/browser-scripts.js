import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { build } from 'esbuild'
import { minify } from 'terser'

const OPTIONS = { bundle: true, minify: true, target: 'es2022', outdir: 'dist/assets', metafile: true }

/** What the server sends to pages that have no bundler. */
export async function buildBrowserScripts () {
  const builds = await Promise.all([
    build({ ...OPTIONS, entryPoints: ['src/browser/client.ts'], format: 'esm', external: ['./icu.js'] }),
    build({ ...OPTIONS, entryPoints: ['src/browser/icu.ts'], format: 'esm' }),
    build({ ...OPTIONS, entryPoints: { editor: 'src/tools/editor/ui/main.ts' }, format: 'iife' })
  ])

  // Every page loads the client, and terser takes a twentieth off what esbuild leaves.
  const client = await minify(readFileSync('dist/assets/client.js', 'utf8'), { module: true, compress: { passes: 3 } })
  writeFileSync('dist/assets/client.js', client.code)

  // As a module, so that they travel with a server that is bundled into one file.
  const scripts = readdirSync('dist/assets').map(name => [name, readFileSync(`dist/assets/${name}`, 'utf8')])
  writeFileSync('dist/browser-scripts.cjs', `module.exports = ${JSON.stringify(Object.fromEntries(scripts))}\n`)
  return { moduleIds: builds.flatMap(({ metafile }) => Object.keys(metafile.inputs)) }
}
