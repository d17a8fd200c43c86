// Calls the editor's HTTP routes from the browser.
import type {
  Draft, LocaleCoverage, PhraseDetails, PhraseList, Preview, SaveRequest, SaveResponse
} from '../protocol.js'

export const script = document.currentScript as HTMLScriptElement
export const editorUrl = script.src.replace(/\/editor\.js$/, '')

/**
 * The timeout of each request. A hanging save would otherwise block later saves and the closing of the dialog. The
 * timeout must be long enough for the slow `/coverage` request on a large catalog.
 */
const TIME_LIMIT_MS = 60_000

function buildRequestInit (body?: object): RequestInit {
  if (!body) return { cache: 'no-store' }
  return {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(body),
    // Override the page's referrer policy. With `no-referrer`, the browser may send `Origin: null`, which the server
    // refuses.
    referrerPolicy: 'same-origin'
  }
}

function throwNoResponse (): never {
  throw new Error('The server does not answer. Try again when it is back.')
}

async function callRoute<Result> (path: string, body?: object): Promise<Result> {
  const init = { ...buildRequestInit(body), signal: AbortSignal.timeout(TIME_LIMIT_MS) }
  const response = await fetch(editorUrl + path, init).catch(throwNoResponse)
  if (response.ok) return await response.json().catch(throwNoResponse) as Result
  // Do not rely on the format of an error response, because the app's own error handler produces it.
  const answer = await response.json().catch(() => ({})) as { message?: string }
  throw new Error(answer.message ?? `The server answered ${response.status}.`)
}

export function fetchCoverage (): Promise<LocaleCoverage[]> {
  return callRoute('/coverage')
}

export function fetchPhraseList (locale: string): Promise<PhraseList> {
  return callRoute(`/phrases?locale=${encodeURIComponent(locale)}`)
}

export function fetchPhrase (locale: string, key: string): Promise<PhraseDetails> {
  return callRoute('/phrase', { locale, key })
}

export function fetchPreview (draft: Draft): Promise<Preview> {
  return callRoute('/preview', draft)
}

export function saveChanges (save: SaveRequest): Promise<SaveResponse> {
  return callRoute('/phrases', save)
}
