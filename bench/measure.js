import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const ROUNDS = Number(process.env.ROUNDS ?? 9)

export const pathOf = name => fileURLToPath(new URL(name, import.meta.url))

/** Runs a script in a fresh process, so that no contender warms or spoils the engine for another. */
export function probe (script, ...args) {
  return JSON.parse(execFileSync(process.execPath, ['--expose-gc', pathOf(script), ...args], { encoding: 'utf8' }))
}

export function inFolder (work) {
  const folder = mkdtempSync(join(tmpdir(), 'polylingual-bench-'))
  return Promise.resolve(folder).then(work).finally(() => rmSync(folder, { recursive: true }))
}

/** Measures each contender once a round, starting with another each time, so that drift hits all alike. */
export async function interleave (names, measure) {
  const samples = Object.fromEntries(names.map(name => [name, []]))
  for (let round = 0; round < ROUNDS; round++) {
    for (const [position] of names.entries()) {
      const name = names[(position + round) % names.length]
      samples[name].push(await measure(name))
    }
  }
  return samples
}

export function median (samples) {
  const sorted = samples.toSorted((first, second) => first - second)
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2
}

/** The median, with the quartiles. */
export function summary (samples, digits = 0) {
  const sorted = samples.toSorted((first, second) => first - second)
  const quarter = sorted.length >> 2
  const [lower, upper] = [sorted[quarter], sorted.at(-1 - quarter)]
  return `${median(samples).toFixed(digits)} (${lower.toFixed(digits)}–${upper.toFixed(digits)})`
}

export function printTable (title, rows) {
  const widths = rows[0].map((_, column) => Math.max(...rows.map(row => row[column]?.length ?? 0)))
  const lines = rows.map(row => row.map((cell, column) => cell.padEnd(widths[column])).join('  ').trimEnd())
  console.log(`\n${title}\n${lines.join('\n')}`)
}

/** The scenarios that have the words of `ONLY` in their title, or all of them. */
export function chosen (scenarios) {
  const words = process.env.ONLY?.toLowerCase() ?? ''
  const matches = scenarios.filter(({ title }) => title.toLowerCase().includes(words))
  if (matches.length > 0) return matches
  throw new Error(`No title has "${words}". They are:\n${scenarios.map(({ title }) => title).join('\n')}`)
}
