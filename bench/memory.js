// How much memory a server takes when every request has a new zone, region and header, beside bare Fastify.
import assert from 'node:assert/strict'
import { fork } from 'node:child_process'
import { once } from 'node:events'
import { Agent, get } from 'node:http'
import { FORTY_LOCALES } from './catalogs.js'
import { chosen, pathOf, printTable } from './measure.js'

const REQUESTS = Number(process.env.REQUESTS ?? 70_000)
const CONNECTIONS = 20
const ZONES = Intl.supportedValuesOf('timeZone')
const LETTERS = 'abcdefghijklmnopqrstuvwxyz'
const EXTENSIONS = ['ca-buddhist', 'ca-hebrew', 'ca-japanese', 'nu-arab', 'nu-thai', 'nu-deva', 'hc-h12', 'hc-h23']

/** A seeded generator, so that both servers get the same requests. */
function createPicker () {
  let state = 1
  return items => {
    state = state * 48_271 % 2_147_483_647
    return items[state % items.length]
  }
}

function inventHeaders (pick, number) {
  const region = () => pick(LETTERS) + pick(LETTERS)
  const randomCase = text => [...text].map(letter => pick([letter, letter.toUpperCase()])).join('')
  return {
    'accept-language': `${pick(FORTY_LOCALES)}-${region()},${pick(FORTY_LOCALES)}-${region()};q=0.${number}`,
    'x-zone': pick([pick(ZONES), randomCase(pick(ZONES)), `Nowhere/Zone${number}`]),
    'x-format': `${pick(FORTY_LOCALES)}-${region()}-u-${pick(EXTENSIONS)}`,
    'x-total': String(number)
  }
}

async function sendRequests (url) {
  const agent = new Agent({ keepAlive: true })
  const pick = createPicker()
  let sent = 0
  async function sendInTurn () {
    while (sent < REQUESTS) {
      const request = get(url, { agent, headers: inventHeaders(pick, sent++), timeout: 60_000 })
      const [response] = await once(request.on('timeout', () => request.destroy()), 'response')
      assert.equal(response.statusCode, 200)
      await once(response.resume(), 'end')
    }
  }
  await Promise.all(Array.from({ length: CONNECTIONS }, sendInTurn))
  agent.destroy()
}

async function measure (...args) {
  const server = fork(pathOf('memory-server.js'), args, { execArgv: ['--expose-gc'] })
  try {
    const [url] = await once(server, 'message')
    await sendRequests(url)
    server.send('read')
    const [memory] = await once(server, 'message')
    return memory
  } finally {
    server.kill()
  }
}

const SERVERS = [
  { title: "All features, formatLocale: 'request'", args: ['polylingual', 'request'] },
  { title: 'All features, a formatLocale function that passes on any tag', args: ['polylingual', 'any tag'] }
]

export async function benchMemory () {
  const bare = await measure('bare')
  const toRow = (title, { rssMiB, peakMiB, heapMiB }) =>
    [title, ...[rssMiB, peakMiB, peakMiB - bare.peakMiB, heapMiB].map(figure => figure.toFixed(0))]
  const rows = [toRow('Bare Fastify', bare)]
  for (const { title, args } of chosen(SERVERS)) rows.push(toRow(title, await measure(...args)))
  const heading = ['server', 'RSS, MiB', 'peak', 'peak above bare', 'heap']
  printTable(`Memory after ${REQUESTS} requests with new zones, regions and headers`, [heading, ...rows])
}
