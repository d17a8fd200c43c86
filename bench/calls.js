import assert from 'node:assert/strict'
import { KINDS } from './catalogs.js'
import { interleave, median, printTable, probe, summary } from './measure.js'

const PEERS = ['typesafe-i18n', 'node-polyglot', 'rosetta', 'i18next']

export async function benchCalls () {
  const samples = await interleave(['polylingual', 'polylingual, ICU', ...PEERS], name => probe('call-probe.js', name))
  const timesOf = (name, kind) => samples[name].flatMap(sample => sample[kind]?.ns ?? [])
  for (const kind of KINDS) {
    const digests = Object.values(samples).flat().flatMap(sample => sample[kind]?.digest ?? [])
    assert.equal(new Set(digests).size, 1, `The ${kind} texts differ.`)
  }
  const lead = pick => KINDS.map(kind => {
    const fastestPeer = Math.min(...PEERS.map(name => timesOf(name, kind)).filter(times => times.length > 0).map(pick))
    return (fastestPeer / pick(timesOf('polylingual', kind))).toFixed(1)
  })
  const cellOf = times => times.length > 0 ? summary(times) : 'none'
  printTable('t(), in nanoseconds', [
    ['', ...KINDS],
    ...Object.keys(samples).map(name => [name, ...KINDS.map(kind => cellOf(timesOf(name, kind)))]),
    ['times the fastest peer, by medians', ...lead(median)],
    ['by the best round of each', ...lead(times => Math.min(...times))]
  ])
}
