import type { Coverage, Draft, Preview, Save, Saved, PhraseList } from '../protocol.js'

export const script = document.currentScript as HTMLScriptElement
export const editorUrl = script.src.replace(/\/editor\.js$/, '')

async function call<Answer> (path: string, body?: object): Promise<Answer> {
  const response = await fetch(editorUrl + path, body
    ? { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body), referrerPolicy: 'same-origin' }
    : { cache: 'no-store' })
  // The app's error handler may answer in any shape.
  const answer = await response.json().catch(() => ({})) as { message?: string }
  if (!response.ok) throw new Error(answer.message ?? `The server answered ${response.status}.`)
  return answer as Answer
}

export const fetchCoverage = (): Promise<Coverage[]> => call('/coverage')
export const fetchPhraseList = (locale: string): Promise<PhraseList> => call(`/phrases?locale=${encodeURIComponent(locale)}`)
export const fetchPreview = (draft: Draft): Promise<Preview> => call('/preview', draft)
export const savePhrase = (save: Save): Promise<Saved> => call('/phrases', save)
