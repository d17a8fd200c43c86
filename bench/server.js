// One contender's server. It sends its parent its address, and then a reading of its meters for each message.
import { subscribe } from 'node:diagnostics_channel'
import { setTimeout as sleep } from 'node:timers/promises'
import Fastify from 'fastify'
import { CONTENDERS } from './contenders.js'
import { SIDE_CONTENDERS } from './side-contenders.js'

const [contender, vary, status] = process.argv.slice(2)
const expectedStatus = Number(status)

// Counted here, since wrk leaves out the requests in flight, which are a larger part of a slow server's work.
let [served, unexpected] = [0, 0]
subscribe('http.server.response.finish', ({ response }) => {
  served++
  if (response.statusCode !== expectedStatus) unexpected++
})

function reading () {
  const { user, system } = process.cpuUsage()
  const { idle, active } = performance.eventLoopUtilization()
  return { served, unexpected, cpuS: (user + system) / 1e6, idle, active, rssMiB: process.memoryUsage.rss() / 2 ** 20 }
}

// V8 runs `process.nextTick` several times slower once a full collection has followed its first calls.
// Loading more code or catalogs brings that about by chance, so every contender is given one on purpose.
async function collect () {
  for (let count = 0; count < 30; count++) await new Promise(resolve => process.nextTick(resolve))
  await sleep(10)
  globalThis.gc()
}

const app = Fastify()
const setUp = CONTENDERS[contender] ?? SIDE_CONTENDERS[contender]
await setUp(app, vary)
app.get('/health', async () => ({ status: 'ok' }))
const address = await app.listen({ host: '127.0.0.1', port: 0 })
if (contender !== 'bare, never collected') await collect()

process.on('message', () => process.send(reading()))
process.on('disconnect', () => process.exit())
process.send(address)
