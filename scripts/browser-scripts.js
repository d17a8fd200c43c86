import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { build } from 'esbuild'

const OPTIONS = { bundle: true, minify: true, target: 'es2022', outdir: 'dist/assets', metafile: true }

/** What the server sends to pages that have no bundler. A feature's own script starts at its `ui/main.ts`. */
export async function buildBrowserScripts () {
  const featureScripts = readdirSync('src/features')
    .map(feature => ({ in: `src/features/${feature}/ui/main.ts`, out: feature }))
    .filter(script => existsSync(script.in))
  const builds = await Promise.all([
    build({ ...OPTIONS, entryPoints: ['src/browser/client.ts'], format: 'esm', external: ['./icu.js'] }),
    build({ ...OPTIONS, entryPoints: ['src/browser/icu.ts'], format: 'esm' }),
    build({ ...OPTIONS, entryPoints: featureScripts, format: 'iife' })
  ])

  // As a module, so that they travel with a server that is bundled into one file.
  const scripts = readdirSync('dist/assets').map(name => [name, readFileSync(`dist/assets/${name}`, 'utf8')])
  writeFileSync('dist/browser-scripts.cjs', `module.exports = ${JSON.stringify(Object.fromEntries(scripts))}\n`)
  return { moduleIds: builds.flatMap(({ metafile }) => Object.keys(metafile.inputs)) }
}
