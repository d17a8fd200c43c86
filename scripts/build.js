import { execFileSync } from 'node:child_process'
import { chmodSync, rmSync } from 'node:fs'
import { createRequire } from 'node:module'
import { build } from 'esbuild'

rmSync('dist', { recursive: true, force: true })
execFileSync(process.execPath, [createRequire(import.meta.url).resolve('typescript/bin/tsc')], { stdio: 'inherit' })
chmodSync('dist/cli/bin.js', 0o755)

// What the server sends to pages that have no bundler.
const forBrowsers = { bundle: true, minify: true, target: 'es2022', outdir: 'dist/assets' }
await build({ ...forBrowsers, entryPoints: ['src/browser/client.ts'], format: 'esm', external: ['./icu.js'] })
await build({ ...forBrowsers, entryPoints: ['src/browser/icu.ts'], format: 'esm' })
await build({ ...forBrowsers, entryPoints: { editor: 'src/features/editor/ui/main.ts' }, format: 'iife' })
// The editor's browser side ships only as that bundle.
rmSync('dist/features/editor/ui', { recursive: true })
