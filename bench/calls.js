import assert from 'node:assert/strict'
import { KINDS } from './catalogs.js'
import { interleave, median, printTable, probe, summary } from './measure.js'

const CONTESTS = [
  { title: 't()', ours: 'polylingual', kinds: KINDS, peers: ['typesafe-i18n', 'node-polyglot', 'rosetta', 'i18next'] },
  {
    title: 't() with ICU',
    ours: 'polylingual, ICU',
    kinds: [...KINDS, 'select'],
    peers: ['intl-messageformat, ICU', 'Lingui, ICU', '@messageformat/core, ICU']
  }
]

export async function benchCalls () {
  const names = CONTESTS.flatMap(({ ours, peers }) => [ours, ...peers])
  const samples = await interleave(names, name => probe('call-probe.js', name))
  for (const kind of [...KINDS, 'select']) {
    const digests = Object.values(samples).flat().flatMap(sample => sample[kind]?.digest ?? [])
    assert.equal(new Set(digests).size, 1, `The ${kind} texts differ.`)
  }
  for (const contest of CONTESTS) printContest(contest, samples)
}

function printContest ({ title, ours, kinds, peers }, samples) {
  const timesOf = (name, kind) => samples[name].flatMap(sample => sample[kind]?.ns ?? [])
  const lead = pick => kinds.map(kind => {
    const fastestPeer = Math.min(...peers.map(name => timesOf(name, kind)).filter(times => times.length > 0).map(pick))
    return (fastestPeer / pick(timesOf(ours, kind))).toFixed(1)
  })
  const cellOf = times => times.length > 0 ? summary(times) : 'none'
  printTable(`${title}, in nanoseconds`, [
    ['', ...kinds],
    ...[ours, ...peers].map(name => [name, ...kinds.map(kind => cellOf(timesOf(name, kind)))]),
    ['times the fastest peer, by medians', ...lead(median)],
    ['by the best round of each', ...lead(times => Math.min(...times))]
  ])
}
