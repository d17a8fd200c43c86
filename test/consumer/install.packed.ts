import { execFile } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import Fastify from 'fastify'
import t from 'tap'
import { folderOf } from '../helpers.js'
import { INSTALL_SCRIPT, pack } from './project.js'

/** A registry with one package, `tiny`, which hangs up in the middle of its first `cuts` answers about it. */
async function registryOf (t, cuts) {
  const folder = folderOf(t, { 'package.json': { name: 'tiny', version: '1.0.0' } })
  const tarball = readFileSync(pack(t, folder))

  const app = Fastify()
  let answers = 0
  app.get('/tiny.tgz', async () => tarball)
  app.get('/tiny', (request, reply) => {
    const version = { name: 'tiny', version: '1.0.0', dist: { tarball: `${app.listeningOrigin}/tiny.tgz` } }
    const body = JSON.stringify({ name: 'tiny', 'dist-tags': { latest: '1.0.0' }, versions: { '1.0.0': version } })
    if (++answers > cuts) return reply.type('application/json').send(body)
    reply.hijack()
    reply.raw.writeHead(200, { 'content-length': body.length })
    reply.raw.write(body.slice(0, 10), () => reply.raw.destroy())
  })
  t.teardown(() => app.close())
  return app.listen({ host: '127.0.0.1', port: 0 })
}

/** Not synchronous, as the registry answers from this process. */
function installFrom (t, registry, name) {
  const cwd = folderOf(t, { 'package.json': { private: true } })
  const flags = ['--registry', registry, '--cache', join(cwd, 'cache'), '--no-audit', '--no-update-notifier']
  const env = { ...process.env, NODE_OPTIONS: '', NODE_V8_COVERAGE: '' }
  return new Promise(resolve => {
    execFile('node', [INSTALL_SCRIPT, 'install', name, ...flags], { cwd, env }, (error, _stdout, stderr) => {
      resolve({ failed: error !== null, stderr, installed: existsSync(join(cwd, 'node_modules', name)) })
    })
  })
}

t.test('an install outlasts answers that are cut short', async t => {
  const result = await installFrom(t, await registryOf(t, 4), 'tiny')
  t.match(result, { failed: false, installed: true, stderr: /ECONNRESET\. Attempt 2 of 5/ })
})

t.test('it gives up on a registry that never answers whole', async t => {
  const result = await installFrom(t, await registryOf(t, Infinity), 'tiny')
  t.match(result, { failed: true, installed: false })
  t.strictSame(result.stderr.match(/(?<=Attempt )\d+/g), ['2', '3', '4', '5'])
})

t.test('a lasting fault is not tried again', async t => {
  const result = await installFrom(t, await registryOf(t, 0), 'absent')
  t.match(result, { failed: true, stderr: /E404/ })
  t.notMatch(result.stderr, 'Attempt')
})
