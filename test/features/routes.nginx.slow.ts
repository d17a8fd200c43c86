// Pages behind a real nginx with its default buffers. It needs `nginx` on the PATH.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { request } from 'node:http'
import { join } from 'node:path'
import helmet from '@fastify/helmet'
import t from 'tap'
import { folderOf, until, writeFiles } from '../helpers.js'
import { siteOf } from './routes-app.js'

const LOCALES = `en it de fr es pt nl sv da fi af bg ca el et eu gl hi hu hy is ka kk ky mk ml mn nb ne nn sq sw ta
  te tk tr ur uz az ru`.split(/\s+/)

/** Starts nginx in front of `upstream`, and gives a function that asks it for a path. */
async function startNginx (t, upstream) {
  const folder = folderOf(t)
  const socketPath = join(folder, 'nginx.sock')
  const temporaryPaths = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi']
    .map(name => `${name}_temp_path ${folder};`)
  writeFiles(folder, {
    'nginx.conf': `daemon off; master_process off; pid ${folder}/nginx.pid; events {}
      http {
        access_log off; ${temporaryPaths.join(' ')}
        server { listen unix:${socketPath}; location / { proxy_pass ${upstream}; } }
      }`
  })
  const args = ['-e', join(folder, 'error.log'), '-c', join(folder, 'nginx.conf')]
  const nginx = spawn('nginx', args, { stdio: 'inherit' })
  await once(nginx, 'spawn')
  t.teardown(() => nginx.kill())
  async function ask (path) {
    const [response] = await once(request({ socketPath, path, agent: false }).end(), 'response')
    return response.resume()
  }
  await until(() => ask('/').catch(() => false))
  return ask
}

for (const count of [5, 24, 40]) {
  t.test(`with ${count} locales, helmet and a session's cookie, no slug gives a 502`, async t => {
    const app = await siteOf(t, async site => {
      const onSend = async (request, reply) => { reply.header('set-cookie', `session=${'x'.repeat(700)}`) }
      site.get('/posts/:slug', { onSend }, async () => 'ok')
    }, { origin: 'https://www.example.com' }, {
      plugin: { phrases: Object.fromEntries(LOCALES.slice(0, count).map(tag => [tag, {}])) },
      before: app => app.register(helmet)
        .get('/too-large', async (request, reply) => reply.header('a', 'x'.repeat(4096)).send())
    })
    const ask = await startNginx(t, await app.listen({ host: '127.0.0.1', port: 0 }))
    t.equal((await ask('/too-large')).statusCode, 502, 'nginx does refuse large headers')

    const statuses = new Set()
    for (let length = 1; length <= 100; length++) {
      for (const slug of ['a'.repeat(length), '%D0%B6'.repeat(length)]) {
        statuses.add((await ask(`/de/posts/${slug}`)).statusCode)
      }
    }
    t.strictSame([...statuses], [200])
    t.equal('link' in (await ask('/de/posts/a')).headers, count < 40, 'the links are sent where they fit')
  })
}
