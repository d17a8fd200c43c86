import type { ReportProgress, Screen } from './command.js'

/** A run that ends sooner shows no progress. */
const QUIET_MS = 1000
const REDRAW_MS = 100
const ERASE_LINE = '\r\u001B[K'

export interface Progress {
  readonly report: ReportProgress
  /** Erases the line for good. Call it before anything else is printed. */
  readonly stop: () => void
}

/** Keeps one line on a terminal up to date with the step that is running. A pipe or a file gets nothing. */
export function startProgress (screen: Screen | undefined): Progress {
  // A dumb terminal cannot erase a line.
  if (screen?.isTTY !== true || process.env.TERM === 'dumb') return { report () {}, stop () {} }
  const terminal = screen
  const startedAt = Date.now()
  let nextDrawAt = startedAt + QUIET_MS
  let status = ''
  let isShown = false

  function draw (): void {
    const now = Date.now()
    if (now < nextDrawAt || status === '') return
    nextDrawAt = now + REDRAW_MS
    const line = `${status} (${Math.floor((now - startedAt) / 1000)} s)`
    // A line that wraps could not be erased. A terminal that does not know its width reports 0.
    terminal.write(ERASE_LINE + line.slice(0, (terminal.columns || 80) - 1))
    isShown = true
  }

  // The timer draws while a step waits for files, and `report` draws while a step blocks the event loop.
  const timer = setInterval(draw, REDRAW_MS).unref()
  return {
    report (step, position, total) {
      status = position === undefined ? step : `${step} ${position}/${total}`
      draw()
    },
    stop () {
      clearInterval(timer)
      nextDrawAt = Infinity
      if (isShown) terminal.write(ERASE_LINE)
      isShown = false
    }
  }
}
