/** `[2, 3, 4, 7, 22, 23]` gives `2–4, 7, 22–23`. The counts must be in ascending order. */
export function describeCounts (counts: number[], runsShown = 5): string {
  if (counts.length === 0) return 'no whole number'
  const present = new Set(counts)
  const starts = counts.filter(count => !present.has(count - 1))
  const ends = counts.filter(count => !present.has(count + 1))
  const runs = starts.map((start, position) => describeRun(start, ends[position] as number))
  const shown = runs.slice(0, runsShown)
  if (runs.length > runsShown) shown.push('…')
  return shown.join(', ')
}

function describeRun (start: number, end: number): string {
  return start === end ? String(start) : `${start}–${end}`
}

/** A count that shows a form better than "0 files" does, if there is one. */
export function exampleAmong (counts: readonly number[], above = 0): number | undefined {
  return counts.find(count => count > above) ?? counts[0]
}
