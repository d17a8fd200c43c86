import { type Phrase, phraseText, splitForms } from '../../../message/message.js'
import type { Problem } from './finding.js'
import { newMessages, type Subject } from './subject.js'

const TAG = /<(\/?)([a-z][\w-]*|\d+)(?:\s[^<>]*?)?(\/?)>/gi
/** `<a href="/x"` with no `>`. */
const UNENDED_TAG = /<([a-z][\w-]*)(?:\s[^<>]*)?(?=<|$)/gi
/** `<a href="/x>`, whose quote takes in the rest of the page. */
const UNENDED_VALUE = /<([a-z][\w-]*)\s(?:[^<>"']|"[^"]*"|'[^']*')*?=\s*(?:"[^"]*|'[^']*)$/gi
/** `<a href=“/x”>`, as a phone or a word processor writes it. The quotes become part of the address. */
const TYPOGRAPHIC_VALUE = /<([a-z][\w-]*)\s(?:[^<>"']|"[^"]*"|'[^']*')*?=\s*[\p{Pi}\p{Pf}„‚]/giu
const VOID_ELEMENT = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/
/** These are markup even where nothing closes them. Another lone `<name>` is likely a word in brackets. */
const COMMON_ELEMENT = /^(a|b|i|u|s|p|em|strong|span|div|code|small|sub|sup|kbd|mark|pre|ul|ol|li|h[1-6])$/

interface Tag {
  readonly name: string
  readonly kind: 'opening' | 'closing' | 'whole'
}

export function faultyMarkup (subject: Subject, earlier: readonly Problem[]): Problem[] {
  // These two already say why tags are gone.
  if (earlier.some(({ rule }) => rule === 'swallowing-apostrophe' || rule === 'only-spaces')) return []
  const tags = [subject.phrase, ...subject.originals].flatMap(phrase => tagsIn(phraseText(phrase)))
  const names = new Set(tags.filter(isMarkup).map(({ name }) => name))
  if (names.size === 0) return []

  const faultsIn = (form: string): string[] => [...unended(form, names), ...unpaired(form, names)]
  const unclosed = newMessages(subject, phrase => splitForms(phraseText(phrase)).flatMap(faultsIn))
  if (unclosed.length > 0) return [{ rule: 'unclosed-markup', message: unclosed.join(' ') }]
  const differences = differencesFromOriginal(subject, names)
  return differences.length > 0 ? [{ rule: 'different-markup', message: differences.join(' ') }] : []
}

function tagsIn (text: string): Tag[] {
  return [...text.matchAll(TAG)].flatMap(({ 1: closes, 2: written, 3: closesItself }): Tag[] => {
    const name = (written as string).toLowerCase()
    // ICU's `<link>…</link>` is no void element.
    if (VOID_ELEMENT.test(name) && name !== 'link') return []
    if (closes) return [{ name, kind: 'closing' }]
    return [{ name, kind: closesItself ? 'whole' : 'opening' }]
  })
}

function isMarkup ({ name, kind }: Tag): boolean {
  return kind !== 'opening' || COMMON_ELEMENT.test(name)
}

function unended (text: string, names: ReadonlySet<string>): string[] {
  const namesIn = (pattern: RegExp): string[] =>
    [...text.matchAll(pattern)].map(([, name]) => String(name).toLowerCase()).filter(name => names.has(name))
  return [
    ...namesIn(UNENDED_TAG).map(name => `<${name} lacks its ">".`),
    ...namesIn(UNENDED_VALUE).map(name => `A quote in <${name}> is not closed.`),
    ...namesIn(TYPOGRAPHIC_VALUE).map(name => `The quotes in <${name}> must be straight ones.`)
  ]
}

function unpaired (text: string, names: ReadonlySet<string>): string[] {
  const open: string[] = []
  const messages: string[] = []
  for (const { name, kind } of tagsIn(text).filter(tag => names.has(tag.name))) {
    if (kind === 'opening') open.push(name)
    if (kind !== 'closing') continue
    if (open.includes(name)) open.splice(open.lastIndexOf(name), 1)
    else messages.push(`</${name}> closes nothing.`)
  }
  return [...open.map(name => `<${name}> is not closed.`), ...messages]
}

/** The order and the number of tags are the translator's choice. */
function differencesFromOriginal ({ phrase, model, originals }: Subject, names: ReadonlySet<string>): string[] {
  if (model === undefined) return []
  const uses = (one: Phrase, name: string): boolean => tagsIn(phraseText(one)).some(tag => tag.name === name)
  return [...names].flatMap(name => {
    if (!uses(phrase, name)) return uses(model, name) ? `<${name}> is left out.` : []
    return originals.some(original => uses(original, name)) ? [] : `The original has no <${name}>.`
  })
}
