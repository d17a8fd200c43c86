import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { chosen, interleave, median, pathOf, printTable, summary } from './measure.js'

const LIMIT_S = Number(process.env.LIMIT_S ?? 20)
const HEAP_LIMIT_MIB = 2048
const MODES = { off: false, true: true, friendly: 'friendly' }
const SCENARIOS = [
  { title: '60 KB of invalid items', bytes: 60_000 },
  { title: '1 MB of invalid items', bytes: 1_000_000 }
]

/** Gives the probe's figures, or as `failure` the limit that it met. */
function probeWithinLimits (mode, bytes) {
  const script = [pathOf('body-probe.js'), JSON.stringify(MODES[mode]), String(bytes)]
  const options = { encoding: 'utf8', timeout: LIMIT_S * 1000, killSignal: 'SIGKILL' }
  const { error, status, stdout, stderr } =
    spawnSync(process.execPath, [`--max-old-space-size=${HEAP_LIMIT_MIB}`, ...script], options)
  if (error?.code === 'ETIMEDOUT') return { failure: `over ${LIMIT_S} s` }
  if (stderr.includes('heap out of memory')) return { failure: `over ${HEAP_LIMIT_MIB} MiB of heap` }
  assert.equal(status, 0, stderr)
  const sample = JSON.parse(stdout)
  assert.deepEqual([sample.statusCode, sample.code], [400, 'FST_ERR_VALIDATION'])
  return sample
}

async function measure (bytes) {
  // A mode that has met a limit is not tried again.
  const failed = {}
  return interleave(Object.keys(MODES), mode => {
    const sample = failed[mode] ?? probeWithinLimits(mode, bytes)
    if (sample.failure) failed[mode] = sample
    return sample
  })
}

function assertOwnWordings (samples) {
  const openings = Object.values(samples).flatMap(([first]) => first.opening ?? [])
  assert.equal(new Set(openings).size, openings.length, `Two modes have one wording: ${openings.join(' / ')}`)
}

function printSamples (title, samples) {
  const failureOf = mode => samples[mode].at(-1).failure
  const column = (mode, figure) => samples[mode].map(sample => sample[figure])
  const timesOff = (mode, figure) =>
    failureOf('off') ? '' : (median(column(mode, figure)) / median(column('off', figure))).toFixed(2)
  const cellsOf = mode => [
    ...['ms', 'cpuMs', 'peakMiB'].flatMap(figure => [summary(column(mode, figure)), timesOff(mode, figure)]),
    median(column(mode, 'answerKB')).toFixed(0)
  ]
  printTable(title, [
    ['validation', 'ms', 'times off', 'CPU ms', 'times off', 'peak RSS, MiB', 'times off', 'answer, KB'],
    ...Object.keys(MODES).map(mode => [mode, ...failureOf(mode) ? [failureOf(mode)] : cellsOf(mode)])
  ])
}

export async function benchBodies () {
  for (const { title, bytes } of chosen(SCENARIOS)) {
    const samples = await measure(bytes)
    assertOwnWordings(samples)
    printSamples(title, samples)
  }
}
