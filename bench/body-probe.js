// Posts one invalid body of a shape, and prints the time and the peak memory.
import { existsSync, readFileSync } from 'node:fs'
import Fastify from 'fastify'
import multilingual from '../dist/index.js'
import { buildShape } from './body-shapes.js'
import { catalogsOf, LOCALES } from './catalogs.js'

const [validation, { validator, shape, size, warmUps }] = process.argv.slice(2).map(argument => JSON.parse(argument))
const { schema, validatorCompiler, buildBody } = buildShape(validator, shape)

const app = Fastify({ ajv: { customOptions: { allErrors: true } } })
await app.register(multilingual, { phrases: catalogsOf(LOCALES, 1000), defaultTranslation: 'en', validation })
app.post('/', { schema: { body: schema }, validatorCompiler }, async () => 'Saved')

const headers = { 'accept-language': 'it', 'content-type': 'application/json' }
const post = payload => app.inject({ method: 'POST', url: '/', headers, payload })

// On Linux, `maxRSS` starts at the size of the process that started this one.
function peakKiB () {
  if (!existsSync('/proc/self/status')) return process.resourceUsage().maxRSS
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1])
}

// A small one first, so that what loads at first use is not timed.
await post(buildBody(1))
const payload = buildBody(size)
for (let sent = 0; sent < warmUps; sent++) await post(payload)
const [start, cpuAtStart] = [performance.now(), process.cpuUsage()]
const response = await post(payload)
const ms = performance.now() - start
const { user, system } = process.cpuUsage(cpuAtStart)
const cpuMs = (user + system) / 1000
const peakMiB = peakKiB() / 1024

const { statusCode, code, message } = response.json()
const answerKB = response.rawPayload.length / 1000
console.log(JSON.stringify({ ms, cpuMs, peakMiB, answerKB, statusCode, code, opening: message.slice(0, 40) }))
