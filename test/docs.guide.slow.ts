import { spawn } from 'node:child_process'
import { appendFileSync, mkdirSync, symlinkSync } from 'node:fs'
import { dirname, join } from 'node:path'
import t from 'tap'
import { linkPackages } from './docs-project.js'
import { folderOf, outputOf, read, runPlain, until, writeFiles } from './helpers.js'

const port = String(30_000 + (process.pid % 10_000))
const guide = read('docs/guide.md').replaceAll('3000', port)
/** A block, with the name of its file if one stands before it. */
const BLOCK = /(?:`([\w./]+)`:\n\n)?```(\w+)\n(.*?)```/gs

const cwd = folderOf(t, { 'package.json': {} })
linkPackages(cwd)
mkdirSync(join(cwd, 'node_modules/.bin'))
for (const [name, script] of Object.entries({
  polylingual: 'fastify-polylingual/dist/cli/bin.js',
  tsc: 'typescript/bin/tsc',
  tsx: 'tsx/dist/cli.mjs'
})) { symlinkSync(`../${script}`, join(cwd, 'node_modules/.bin', name)) }

const shell = line => outputOf(cwd, 'sh', '-c', line)

async function tryRequests (t, session) {
  const command = [
    '-u',
    'NODE_OPTIONS',
    '-u',
    'NODE_V8_COVERAGE',
    process.execPath,
    '--import',
    'tsx',
    'src/server.mts'
  ]
  const server = spawn('env', command, { cwd, stdio: 'inherit' })
  t.teardown(() => new Promise(resolve => server.on('exit', resolve).kill()))
  await until(() => fetch(`http://localhost:${port}/`).then(Boolean, () => false))
  for (const [, language, body, url, answer] of session.matchAll(/Language: (\S+)' (?:--json '(.*)' )?(\S+)\n(.*)/g)) {
    const headers = { 'accept-language': language, ...(body && { 'content-type': 'application/json' }) }
    const response = await fetch(`http://${url}`, { method: body ? 'POST' : 'GET', headers, body })
    t.equal(await response.text(), answer)
  }
}

for (const [, file, kind, code] of guide.matchAll(BLOCK)) {
  if (file) {
    mkdirSync(dirname(join(cwd, file)), { recursive: true })
    appendFileSync(join(cwd, file), code)
  } else if (kind === 'console') {
    await t.test(code.split('\n')[0], t => tryRequests(t, code))
  } else {
    for (const line of code.trim().split('\n')) t.doesNotThrow(() => shell(line), line)
  }
}

writeFiles(cwd, { 'src/wrong.mts': "import { app } from './app.mjs'\napp.multilingual.polyglot().t('shop.welcom')" })
t.match(runPlain(cwd, 'npx', 'tsc').stdout, /wrong.mts.*shop.welcom/, 'a wrong key does not compile')
