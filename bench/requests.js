import assert from 'node:assert/strict'
import { execFileSync, spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { interleave, pathOf, printTable, summary } from './measure.js'

const [WARM_UP_S, CONNECTIONS] = [2, 50]
// Two processes of the same code can differ by a few percent, so each server is started afresh this often.
const PROCESS_LIVES = 3
const BROWSER = 'it-IT,it;q=0.9,en-US;q=0.8,en;q=0.7'
const TRACKER_VALUE = 'GA1.2.17%3A5x'.repeat(5).slice(0, 60)
const OTHER_COOKIES = Array.from({ length: 14 }, (_, number) => `_tracker${number}=${TRACKER_VALUE}`)

const SCENARIOS = [
  {
    title: "A browser's header",
    contenders: ['polylingual', 'polylingual, 10,000 keys', 'polylingual, context', 'bare, never collected']
  },
  { title: "A browser's header, the peers", contenders: ['fastify-i18n', 'i18next'] },
  {
    title: '1 KB of cookies, ours among them',
    vary: 'Cookie',
    headers: { cookie: OTHER_COOKIES.toSpliced(7, 0, 'locale=it').join('; ') }
  },
  { title: '1 KB of cookies, ours not among them', headers: { cookie: OTHER_COOKIES.join('; ') } },
  { title: 'A new Accept-Language on every request', script: 'varied.lua' },
  { title: 'A route that never translates', path: '/health' }
]

const HOSTILE_SCENARIOS = Object.entries({
  invented: '64 invented ranges',
  variant: 'An invented region and variant of a language with several catalogs',
  scripts: '64 invented scripts of that language, lightest first',
  refusals: '64 invented variants of that language, half of them refused',
  cookies: '1,500 cookies with names like ours',
  escapes: 'A cookie of 300 escapes, the last one broken',
  query: 'A query value of 13 invented variants'
}).map(([kind, title]) => ({ title, contenders: ['polylingual, regional'], script: 'hostile.lua', kind }))

const canPin = spawnSync('taskset', ['-c', '1', 'true']).status === 0
const onCore = (core, ...command) =>
  canPin ? ['taskset', ['-c', String(core), ...command]] : [command[0], command.slice(1)]

/** Starts and warms a server. `rate` loads it for a second, and gives its requests a second. */
async function start (contender, scenario, servers) {
  const { path = '/', headers: extra, script, kind, vary = 'Cookie, Accept-Language' } = scenario
  const serve = onCore(0, process.execPath, '--expose-gc', pathOf('server.js'), contender, vary)
  const server = spawn(...serve, { stdio: ['ignore', 'pipe', 'inherit'] })
  servers.push(server)
  const [address] = await once(server.stdout, 'data', { signal: AbortSignal.timeout(30_000) })
  const url = String(address).trim() + path
  const headers = { 'accept-language': BROWSER, ...extra }
  const response = await fetch(url, { headers })
  const answer = [await response.text(), response.headers.get('content-language'), response.headers.get('vary')].join()

  const options = [
    ...Object.entries(headers).flatMap(header => ['-H', header.join(': ')]),
    ...(script ? ['-s', pathOf(script)] : [])
  ]
  function rate () {
    const load = onCore(1, 'wrk', '-t1', `-c${CONNECTIONS}`, '-d1s', ...options, url, ...kind ? ['--', kind] : [])
    const report = execFileSync(...load, { encoding: 'utf8' })
    assert.doesNotMatch(report, /Non-2xx|Socket errors/)
    return Number(/Requests\/sec:\s*([\d.]+)/.exec(report)[1])
  }
  for (let second = 0; second < WARM_UP_S; second++) rate()
  return { answer, rate }
}

async function measure (names, scenario) {
  const servers = []
  try {
    const started = {}
    for (const name of names) {
      started[name] = await start(name, scenario, servers)
      assert.equal(started[name].answer, started.bare.answer, `${name} answers differently.`)
    }
    return await interleave(names, name => started[name].rate())
  } finally {
    for (const server of servers) server.kill()
  }
}

export const benchRequests = () => benchScenarios(SCENARIOS)
export const benchHostile = () => benchScenarios(HOSTILE_SCENARIOS)

async function benchScenarios (scenarios) {
  if (spawnSync('wrk', ['--version']).error) {
    throw new Error('This needs wrk on the PATH: apt-get install wrk, or brew install wrk.')
  }
  for (const scenario of scenarios) {
    const names = ['bare', ...scenario.contenders ?? ['polylingual']]
    const runs = []
    for (let life = 0; life < PROCESS_LIVES; life++) runs.push(await measure(names, scenario))
    const ratesOf = name => runs.flatMap(run => run[name])
    // Each round against bare Fastify's rate in that same round, as the machine's speed drifts.
    const sharesOf = name => ratesOf(name).map((rate, round) => rate / ratesOf('bare')[round])
    const rows = names.map(name => [name, summary(ratesOf(name)), summary(sharesOf(name), 2)])
    printTable(scenario.title, [['', 'requests/s', 'share of bare'], ...rows])
  }
}
