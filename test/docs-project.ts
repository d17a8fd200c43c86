import { cpSync, mkdirSync, symlinkSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { folderOf, outputOf, read } from './helpers.js'

const USED_IN_EXAMPLES = [
  'fastify', '@fastify', 'eta', 'handlebars', 'gettext-parser', 'typescript', 'tsx', '@types', 'react', 'react-dom',
  'zod', '@trpc', 'nunjucks', 'liquidjs', '@internationalized'
]

/** Lets a folder import this package and those that the manual uses. */
export function linkPackages (cwd) {
  mkdirSync(join(cwd, 'node_modules'))
  symlinkSync(resolve('.'), join(cwd, 'node_modules/fastify-polylingual'))
  for (const name of USED_IN_EXAMPLES) symlinkSync(resolve('node_modules', name), join(cwd, 'node_modules', name))
}

/** A page's JavaScript is one program, in which `expression // → value` is an assertion. */
export function programOf (page) {
  const code = [...read(page).matchAll(/^```js\n(.*?)^```/gms)].map(([, block]) => block).join('')
  return code.replace(/^(.*) \/\/ → (.*)$/gm, ';assert.deepEqual($1, $2);').replace('port: 3000', 'port: 0')
}

/** Runs a page's program and then `more`, beside the example's catalogs. Gives what they print. */
export function runPage (t, page, more = '') {
  const cwd = folderOf(t, {
    'page.mjs': `import assert from 'node:assert/strict'
      ${programOf(page)};
      ${more}
      if (typeof app !== 'undefined') await app.ready().then(() => app.close())`
  })
  cpSync('example/locales', join(cwd, 'locales'), { recursive: true })
  linkPackages(cwd)
  return outputOf(cwd, process.execPath, 'page.mjs')
}
