// A call with a missing key shows that key. So a sentence can be its own text, if that then shows just the same.
import { isSentence } from '../../../authoring/rewrite/document-for.js'
import { syntaxProblem } from '../../../../catalog/options/dialects.js'
import { escapeHtml } from '../../../../message/escape.js'
import { dottedKey } from '../../../../message/keys.js'
import { isComplete } from '../../../../message/message.js'
import { compile } from '../../../../message/syntaxes/compile.js'
import type { Folder, ProjectLocale } from '../../project.js'
import type { Call } from '../code/calls.js'
import { addTo } from '../key-index.js'
import { candidatesFor, formKeysOf, type Lookup, type Use } from './resolve.js'

/** One way in which a call may reach a key. */
interface Ask {
  readonly written: string
  readonly call: Call
  readonly candidates: readonly string[]
}

export async function withOwnTexts (
  uses: readonly Use[],
  calls: readonly Call[],
  folder: Folder,
  lookup: Lookup
): Promise<Use[]> {
  const asksByKey = asksOf(calls, lookup)
  const asksFor = ({ key }: Use): Ask[] => asksByKey.get(key) as Ask[]
  let sentences = uses.filter(use => use.originals.length === 0 && isPlainSentence(use.written, lookup))
    .filter(use => asksFor(use).every(ask => ask.written === use.written && showsKey(ask)))
  for (const tag of folder.tags) {
    if (sentences.length === 0) break
    const own = await folder.read(tag)
    sentences = sentences.filter(use => asksFor(use).every(ask => !wouldGiveWay(use.key, ask, own, lookup)))
  }
  const safe = new Set(sentences)
  return uses.map(use => safe.has(use) ? { ...use, texts: new Map([['', use.written]]) } : use)
}

function asksOf (calls: readonly Call[], lookup: Lookup): Map<string, Ask[]> {
  const asksByKey = new Map<string, Ask[]>()
  for (const call of calls) {
    for (const written of call.shapes.filter(isSentence)) {
      const candidates = candidatesFor(written, call, lookup)
      for (const key of candidates) addTo(asksByKey, key, { written, call, candidates })
    }
  }
  return asksByKey
}

/** With no placeholder, plural form or quoting, and no namespace, which i18next leaves out of what it shows. */
function isPlainSentence (text: string, { reference, dialect }: Lookup): boolean {
  if (!isSentence(text) || dottedKey(text) !== text || syntaxProblem(text, dialect) !== undefined) return false
  return compile(text, reference.language, dialect).constant === text
}

/** Not if a list's next key, a default text or a group answers. And `html` escapes a key, but trusts a phrase. */
function showsKey ({ written, call }: Ask): boolean {
  const isEscaped = call.method === 'html' && escapeHtml(written) !== written
  const hasOtherAnswer = !call.keys.includes(written) || call.defaultTexts.size > 0 || call.readsGroup
  return call.prefix === '' && !hasOtherAnswer && !isEscaped
}

/** Whether a locale answers with something that a text of the default locale could win over, such as `''`. */
function wouldGiveWay (key: string, { candidates }: Ask, own: ProjectLocale, lookup: Lookup): boolean {
  return candidates.flatMap(candidate => formKeysOf(candidate, own, lookup)).some(found => {
    const phrase = own.phrases.get(found)
    return phrase !== null && !(found === key && isComplete(phrase))
  })
}
