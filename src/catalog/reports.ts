// Warnings that calls of `t` can trigger. Each warning is reported only once, because the same call runs many times.
import { emitWarning } from '../common/error-codes.js'
import { detachString } from '../common/cache.js'
import type { Log } from './options/settings.js'

const MAX_KEYS = 1000
const MAX_KEY_LENGTH = 200

export type ReportMissing = (key: string, locale: string) => void

/**
 * Creates a function that logs each missing key once. Keys may come from client input, so their number and length are
 * capped to protect memory and the log.
 */
export function createMissingKeyReporter (log: Log): ReportMissing {
  const reported = new Set<string>()
  return (wholeKey, locale) => {
    const key = wholeKey.slice(0, MAX_KEY_LENGTH)
    if (reported.size === MAX_KEYS || reported.has(key)) return
    reported.add(detachString(key))
    log.warn({ key, locale }, `Missing translation for key: "${key}"`)
    if (reported.size === MAX_KEYS) log.warn({}, `${MAX_KEYS} keys have no translation. Further ones are not logged.`)
  }
}

export function reportOncePerName (report: (name: string) => void): (name: string) => void {
  const reported = new Set<string>()
  return name => {
    if (!reported.has(name)) report(name)
    reported.add(name)
  }
}

export function warnOfUnsupported (name: string): void {
  emitWarning('FST_ML_WARN_UNSUPPORTED', `i18next's ${name} is not supported, and is ignored. ` +
    'The manual\'s page on i18next says what to write instead.')
}
