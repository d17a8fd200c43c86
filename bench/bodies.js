import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { MAIN_VALIDATORS } from './body-shapes.js'
import { chosen, interleave, median, pathOf, printTable, summary } from './measure.js'

const LIMIT_S = Number(process.env.LIMIT_S ?? 20)
const HEAP_LIMIT_MIB = 2048
const MODES = { off: false, true: true, friendly: 'friendly' }
const SCENARIOS = [
  { title: '60 KB of invalid items', validator: 'Ajv', shape: 'rows', size: 20_000, warmUps: 0 },
  { title: '1 MB of invalid items', validator: 'Ajv', shape: 'rows', size: 333_333, warmUps: 0 },
  ...[
    ...[...MAIN_VALIDATORS, 'ArkType'].map(validator =>
      ({ title: `${validator}: a tree of 43 levels with 100 bad leaves`, validator, shape: 'tree', size: 43 })),
    ...MAIN_VALIDATORS.flatMap(validator => [
      { title: `${validator}: a recursive union of 43 levels`, validator, shape: 'union', size: 43 },
      { title: `${validator}: 100 unions of 250 constants`, validator, shape: 'constants', size: 100 }
    ]),
    { title: 'Zod 4: a recursive union of 600 levels', validator: 'Zod 4', shape: 'union', size: 600 }
  ].map(scenario => ({ ...scenario, warmUps: 10, modes: ['off', 'friendly'] }))
]

/** Gives the probe's figures, or as `failure` the limit that it met. */
function probeWithinLimits (mode, scenario) {
  const script = [pathOf('body-probe.js'), JSON.stringify(MODES[mode]), JSON.stringify(scenario)]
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

async function measure (scenario) {
  // A mode that has met a limit is not tried again.
  const failed = {}
  return interleave(scenario.modes ?? Object.keys(MODES), mode => {
    const sample = failed[mode] ?? probeWithinLimits(mode, scenario)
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
    ...Object.keys(samples).map(mode => [mode, ...failureOf(mode) ? [failureOf(mode)] : cellsOf(mode)])
  ])
}

export async function benchBodies () {
  for (const scenario of chosen(SCENARIOS)) {
    const samples = await measure(scenario)
    // Valibot's and ArkType's messages are their own in every mode.
    if (scenario.shape === 'rows') assertOwnWordings(samples)
    printSamples(scenario.title, samples)
  }
}
