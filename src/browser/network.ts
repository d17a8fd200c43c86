// Makes the browser client's network requests and dynamic imports, each with a timeout. Callers that need the same file
// share one pending request. Without a timeout, one stalled request would block all of them forever.
import { checkContract, type SyntaxModule } from './syntax-module.js'

const TIME_LIMIT_MS = 60_000

let syntaxRetries = 0

function withTimeout<Result> (url: string, work: Promise<Result>, controller?: AbortController): Promise<Result> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      reject(new Error(`${url} timed out.`))
      controller?.abort()
    }, TIME_LIMIT_MS)
    void work.then(resolve, reject).then(() => { clearTimeout(timer) })
  })
}

function getStatusHint (status: number): string {
  if (status === 400 || status === 404) return ' Is that url right, that locale registered, and that namespace exposed?'
  return status >= 500 ? ' Try again later.' : ''
}

export function fetchJson<Answer> (
  url: string,
  init?: RequestInit,
  controller = new AbortController()
): Promise<Answer> {
  const responseBody = fetch(url, { ...init, signal: controller.signal }).then(response => {
    if (!response.ok) throw new Error(`${url} answered ${response.status}.${getStatusHint(response.status)}`)
    return response.json() as Promise<Answer>
  })
  return withTimeout(url, responseBody, controller)
}

/**
 * Imports `icu.js`, which holds the ICU and i18next compilers. If the import fails, tries once more from the server's
 * route `${url}/icu.js`. `url` is the server's `expose.prefix`, such as `/i18n`.
 */
export function importSyntaxes (url: string): Promise<SyntaxModule> {
  /* c8 ignore next 9 -- tested in Firefox and Chromium */
  return withTimeout(url, import('./icu.js')).then(checkContract).catch(() => {
    // The import failed, or the module is from an incompatible release. The browser might have cached that result, so
    // retry with a URL that it has not seen, such as `/i18n/icu.js?1`.
    // The retry always uses the server's own `icu.js` route. The first attempt might have loaded a chunk of the app's
    // bundle instead, but only the bundler knows that chunk's URL.
    const freshUrl = new Request(`${url}/icu.js?${++syntaxRetries}`).url
    const fresh = import(/* webpackIgnore: true */ /* @vite-ignore */ freshUrl) as Promise<SyntaxModule>
    return withTimeout(freshUrl, fresh).then(checkContract)
  })
}
