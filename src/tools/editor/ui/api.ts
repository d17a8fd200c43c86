import type { Coverage, Draft, PhraseDetails, PhraseList, Preview, Save, Saved } from '../protocol.js'

export const script = document.currentScript as HTMLScriptElement
export const editorUrl = script.src.replace(/\/editor\.js$/, '')

/** Later saves, and closing the dialog, wait for a save. Long enough for the coverage of a large catalog. */
const TIME_LIMIT_MS = 60_000

function requestInit (body?: object): RequestInit {
  if (!body) return { cache: 'no-store' }
  return {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(body),
    // Under a page's `no-referrer` policy the origin could be sent as "null", which the server refuses.
    referrerPolicy: 'same-origin'
  }
}

function reportSilence (): never {
  throw new Error('The server does not answer. Try again when it is back.')
}

async function call<Answer> (path: string, body?: object): Promise<Answer> {
  const init = { ...requestInit(body), signal: AbortSignal.timeout(TIME_LIMIT_MS) }
  const response = await fetch(editorUrl + path, init).catch(reportSilence)
  if (response.ok) return await response.json().catch(reportSilence) as Answer
  // The app's error handler may answer in any shape.
  const answer = await response.json().catch(() => ({})) as { message?: string }
  throw new Error(answer.message ?? `The server answered ${response.status}.`)
}

export function fetchCoverage (): Promise<Coverage[]> {
  return call('/coverage')
}

export function fetchPhraseList (locale: string): Promise<PhraseList> {
  return call(`/phrases?locale=${encodeURIComponent(locale)}`)
}

export function fetchPhrase (locale: string, key: string): Promise<PhraseDetails> {
  return call('/phrase', { locale, key })
}

export function fetchPreview (draft: Draft): Promise<Preview> {
  return call('/preview', draft)
}

export function saveChanges (save: Save): Promise<Saved> {
  return call('/phrases', save)
}
