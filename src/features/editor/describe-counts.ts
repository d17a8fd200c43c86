const RUNS_SHOWN = 5

/** `[2, 3, 4, 7, 22, 23]` gives `2–4, 7, 22–23`. The counts must be in ascending order. */
export function describeCounts (counts: number[]): string {
  if (counts.length === 0) return 'no whole number'
  const present = new Set(counts)
  const starts = counts.filter(count => !present.has(count - 1))
  const ends = counts.filter(count => !present.has(count + 1))
  const runs = starts.map((start, position) => describeRun(start, ends[position] as number))
  const shown = runs.slice(0, RUNS_SHOWN)
  if (runs.length > RUNS_SHOWN) shown.push('…')
  return shown.join(', ')
}

function describeRun (start: number, end: number): string {
  return start === end ? String(start) : `${start}–${end}`
}
