// Compares a contender with bare Fastify. Both share one core and are loaded at the same time, so a change in the
// machine's speed hits both. Each is rated by requests for a second of its own CPU time, so waiting counts for neither.
import { setTimeout as sleep } from 'node:timers/promises'
import { assertSameAnswers } from './answers.js'
import { chosen, median, printTable, ROUNDS, summary } from './measure.js'
import { canPin, requireWrk, startLoad, startServer } from './processes.js'

const ROUND_S = 1
// Two processes of the same code can differ by a few percent, so each pair is started afresh this often.
const PROCESS_LIVES = 3
// The engine optimises code by how often it has run, so a slow server is given longer to warm up.
const WARM_UP = { requests: 25_000, orCpuS: 4, limitS: 90 }
// A server that waits for requests wakes more often for each, which makes them dearer.
const BUSY_ENOUGH = 0.9

const BROWSER = 'it-IT,it;q=0.9,en-US;q=0.8,en;q=0.7'
const DEFAULTS = { baseline: 'bare', path: '/', status: 200, vary: 'Cookie, Accept-Language' }

export async function benchPairs (scenarios, { lives = PROCESS_LIVES } = {}) {
  requireWrk()
  if (!canPin) console.log('Without taskset and two cores nothing is pinned, and the shares are less steady.')
  for (const given of chosen(scenarios)) {
    const scenario = { ...DEFAULTS, ...given, headers: { 'accept-language': BROWSER, ...given.headers } }
    const rounds = []
    for (let life = 0; life < lives; life++) rounds.push(...await measureLife(scenario))
    printRounds(scenario, rounds)
  }
}

async function measureLife (scenario) {
  const life = new AbortController()
  try {
    const names = [scenario.baseline, scenario.contender]
    const servers = await Promise.all(names.map(name => startServer(name, scenario, life.signal)))
    await assertSameAnswers(servers, scenario)
    // One load spans the warm-up and all rounds, so that no round holds a start or an end of it.
    const loads = servers.map(({ url }) => startLoad(url, scenario, 2 * WARM_UP.limitS + ROUNDS, life.signal))
    await warmUp(servers)
    const rounds = []
    for (let round = 0; round < ROUNDS; round++) rounds.push(await measureRound(servers))
    await Promise.all(loads.map(load => load.finish()))
    return rounds
  } finally {
    life.abort()
  }
}

const readAll = servers => Promise.all(servers.map(server => server.read()))

async function warmUp (servers) {
  const deadline = performance.now() + WARM_UP.limitS * 1000
  const cold = await readAll(servers)
  const isWarm = ({ served, cpuS }, side) =>
    served - cold[side].served >= WARM_UP.requests || cpuS - cold[side].cpuS >= WARM_UP.orCpuS
  while (!(await readAll(servers)).every(isWarm)) {
    if (performance.now() > deadline) throw new Error(`The servers were not warm after ${WARM_UP.limitS} s.`)
    await sleep(200)
  }
}

/** Gives the figures of bare Fastify, and those of the contender. */
async function measureRound (servers) {
  const before = await readAll(servers)
  await sleep(ROUND_S * 1000)
  const after = await readAll(servers)
  return servers.map(({ name }, side) => {
    const gain = meter => after[side][meter] - before[side][meter]
    if (gain('served') === 0) throw new Error(`${name} served nothing in a round.`)
    const busy = gain('active') / (gain('active') + gain('idle'))
    return { rate: gain('served') / gain('cpuS'), busy, rssMiB: after[side].rssMiB }
  })
}

function printRounds ({ title, baseline, contender }, rounds) {
  const column = (side, figure) => rounds.map(round => round[side][figure])
  const busyOf = side => median(column(side, 'busy'))
  const rowOf = (name, side, share) =>
    [name, summary(column(side, 'rate')), share, busyOf(side).toFixed(2), summary(column(side, 'rssMiB'))]
  const shares = rounds.map(([bare, other]) => other.rate / bare.rate)
  printTable(title, [
    ['', 'requests/CPU s', 'share of bare', 'busy', 'RSS, MiB'],
    rowOf(baseline, 0, ''),
    rowOf(contender, 1, summary(shares, 3))
  ])
  if (Math.min(busyOf(0), busyOf(1)) < BUSY_ENOUGH) {
    console.log('wrk did not keep both servers busy, so this share is less sure. Is other work using its core?')
  }
}
