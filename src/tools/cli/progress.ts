import type { ReportProgress, Screen } from './command.js'

/** Progress appears only after this many milliseconds, so a short run shows none. */
const QUIET_MS = 1000
const REDRAW_MS = 100
const ERASE_LINE = '\r\u001B[K'

export interface Progress {
  readonly report: ReportProgress
  /** Erases the progress line and stops updating it. Call this before printing anything else. */
  readonly stop: () => void
}

/** Starts a progress line that shows the running step. Nothing is written if the output is a pipe or a file. */
export function startProgress (screen: Screen | undefined): Progress {
  // Show progress only on an interactive terminal. A terminal with `TERM=dumb` cannot erase a line, so it is excluded.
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
    // Cut the line to the terminal's width, because a wrapped line cannot be erased. A terminal that does not know its
    // width reports 0 columns, so assume 80.
    terminal.write(ERASE_LINE + line.slice(0, (terminal.columns || 80) - 1))
    isShown = true
  }

  // The timer redraws the line while a step waits for I/O. `report` redraws it too, because the timer cannot fire while
  // a step blocks the event loop.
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
