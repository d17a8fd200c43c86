import { mkdirSync, symlinkSync } from 'node:fs'
import { join, resolve } from 'node:path'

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
