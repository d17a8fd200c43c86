// All that the client waits for. None of it may take for ever, since later calls share it.
import { checkContract, type SyntaxModule } from './syntax-module.js'

const TIME_LIMIT_MS = 60_000

let syntaxRetries = 0

function inTime<Result> (url: string, work: Promise<Result>, controller?: AbortController): Promise<Result> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      reject(new Error(`${url} timed out.`))
      controller?.abort()
    }, TIME_LIMIT_MS)
    void work.then(resolve, reject).then(() => { clearTimeout(timer) })
  })
}

function hintFor (status: number): string {
  if (status === 400 || status === 404) return ' Is that url right, that locale registered, and that namespace exposed?'
  return status >= 500 ? ' Try again later.' : ''
}

export function request<Answer> (url: string, init?: RequestInit, controller = new AbortController()): Promise<Answer> {
  const answer = fetch(url, { ...init, signal: controller.signal }).then(response => {
    if (!response.ok) throw new Error(`${url} answered ${response.status}.${hintFor(response.status)}`)
    return response.json() as Promise<Answer>
  })
  return inTime(url, answer, controller)
}

/** `url` is the server's prefix. */
export function importSyntaxes (url: string): Promise<SyntaxModule> {
  /* c8 ignore next 7 -- tested in Firefox and Chromium */
  return inTime(url, import('./icu.js')).then(checkContract).catch(() => {
    // A browser remembers a module of another release, and may remember one that failed. Only a bundler knows its
    // chunk's URL, so ask for the server's copy.
    const freshUrl = new Request(`${url}/icu.js?${++syntaxRetries}`).url
    const fresh = import(/* webpackIgnore: true */ /* @vite-ignore */ freshUrl) as Promise<SyntaxModule>
    return inTime(freshUrl, fresh).then(checkContract)
  })
}
