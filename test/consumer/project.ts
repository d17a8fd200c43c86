import { spawn } from 'node:child_process'
import { createHash } from 'node:crypto'
import { once } from 'node:events'
import { cpSync, existsSync, mkdirSync, readdirSync, rmSync, symlinkSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { createInterface } from 'node:readline'
import { folderOf, outputOf, read } from '../helpers.js'

export const INSTALL_SCRIPT = resolve('scripts/install.js')

/** Runs an npm command that downloads, and outlasts a dropped connection. */
export function npm (cwd, ...args) {
  outputOf(cwd, 'node', INSTALL_SCRIPT, ...args)
}

/** Gives the path of a tarball of a package, by default the current build. */
export function pack (t, source = '.') {
  const folder = folderOf(t)
  outputOf(source, 'npm', 'pack', '--ignore-scripts', '--pack-destination', folder)
  return join(folder, readdirSync(folder)[0])
}

/**
 * Installs the tools of this folder's package.json and the packed package outside the checkout, where they cannot
 * lean on our own node_modules. Gives a function that makes a project with those packages and the given files.
 */
export function installConsumer (t) {
  const version = createHash('sha256').update(read('test/consumer/package-lock.json')).digest('hex').slice(0, 12)
  const home = join(tmpdir(), `polylingual-consumer-${version}`)
  if (!existsSync(join(home, 'node_modules/.package-lock.json'))) {
    mkdirSync(home, { recursive: true })
    for (const name of ['package.json', 'package-lock.json']) cpSync(join('test/consumer', name), join(home, name))
    npm(home, 'ci')
  }

  rmSync(join(home, 'node_modules/fastify-polylingual'), { recursive: true, force: true })
  npm(home, 'install', '--no-save', pack(t))

  return (t, files) => {
    const cwd = folderOf(t, { 'package.json': { private: true }, ...files })
    symlinkSync(join(home, 'node_modules'), join(cwd, 'node_modules'))
    return cwd
  }
}

/** The code of the first example of a language below a heading of the manual. */
export function exampleIn (page, heading, language) {
  const section = read('docs', page).split(`# ${heading}\n`)[1]
  return new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'ms').exec(section)[1]
}

/** Starts a server with Node until the test ends, and gives the first URL that it prints. */
export async function serve (t, cwd, args, variables = {}) {
  const env = { PATH: process.env.PATH, ...variables }
  const server = spawn(process.execPath, args, { cwd, env, stdio: ['ignore', 'pipe', 'inherit'] })
  const exit = once(server, 'exit')
  t.teardown(() => { server.kill(); return exit })
  for await (const line of createInterface(server.stdout)) {
    const url = /http:\/\/\S+/.exec(line)?.[0]
    if (url) return url
  }
  throw new Error('The server ended before it listened')
}
