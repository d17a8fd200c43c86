// Checks the HTML-like tags in a phrase: they must be well formed, and match the tags of the default locale's phrase.
import { type Phrase, getPhraseText, splitForms } from '../../../message/message.js'
import type { Problem } from './finding.js'
import { type CheckedPhrase, listOwnMessages } from './checked-phrase.js'

const TAG = /<(\/?)([a-z][\w-]*|\d+)(?:\s[^<>]*?)?(\/?)>/gi
/** Matches an opening tag that lacks its `>`, such as `<a href="/x"`. */
const UNENDED_TAG = /<([a-z][\w-]*)(?:\s[^<>]*)?(?=<|$)/gi
/** Matches a tag with an unclosed attribute quote, such as `<a href="/x>`, which would swallow the HTML after it. */
const UNENDED_VALUE = /<([a-z][\w-]*)\s(?:[^<>"']|"[^"]*"|'[^']*')*?=\s*(?:"[^"]*|'[^']*)$/gi
/**
 * Matches an attribute in typographic quotes, such as `<a href=“/x”>`, which phones and word processors produce. A
 * browser treats those quotes as part of the value.
 */
const TYPOGRAPHIC_VALUE = /<([a-z][\w-]*)\s(?:[^<>"']|"[^"]*"|'[^']*')*?=\s*[\p{Pi}\p{Pf}„‚]/giu
const VOID_ELEMENT = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/
/**
 * Matches common HTML elements, which count as markup even without a closing tag. Any other unclosed `<name>` is
 * probably plain text in angle brackets.
 */
const COMMON_ELEMENT = /^(a|b|i|u|s|p|em|strong|span|div|code|small|sub|sup|kbd|mark|pre|ul|ol|li|h[1-6])$/

interface Tag {
  readonly name: string
  readonly kind: 'opening' | 'closing' | 'whole'
}

export function checkMarkup (checked: CheckedPhrase, earlier: readonly Problem[]): Problem[] {
  // Skip this check if an earlier one found that the phrase is only spaces, or that an ICU apostrophe escapes the text
  // after it, as in `l'<b>`. Any missing tags are then only a symptom of that problem.
  if (earlier.some(({ rule }) => rule === 'swallowing-apostrophe' || rule === 'only-spaces')) return []
  const tags = [checked.phrase, ...checked.sourcePhrases].flatMap(phrase => parseMarkupTags(getPhraseText(phrase)))
  const names = new Set(tags.filter(isMarkup).map(({ name }) => name))
  if (names.size === 0) return []

  const listTagProblems = (form: string): string[] =>
    [...listMalformedTags(form, names), ...listUnpairedTags(form, names)]
  const unclosed = listOwnMessages(checked, phrase => splitForms(getPhraseText(phrase)).flatMap(listTagProblems))
  if (unclosed.length > 0) return [{ rule: 'unclosed-markup', message: unclosed.join(' ') }]
  const differences = listTagDifferences(checked, names)
  return differences.length > 0 ? [{ rule: 'different-markup', message: differences.join(' ') }] : []
}

function parseMarkupTags (text: string): Tag[] {
  return [...text.matchAll(TAG)].flatMap(({ 1: closes, 2: written, 3: closesItself }): Tag[] => {
    const name = (written as string).toLowerCase()
    // Skip void elements such as `<br>`, which need no closing tag.
    // Exception: keep `link`. It is void in HTML, but ICU phrases use `<link>…</link>` as a custom tag.
    if (VOID_ELEMENT.test(name) && name !== 'link') return []
    if (closes) return [{ name, kind: 'closing' }]
    return [{ name, kind: closesItself ? 'whole' : 'opening' }]
  })
}

function isMarkup ({ name, kind }: Tag): boolean {
  return kind !== 'opening' || COMMON_ELEMENT.test(name)
}

function listMalformedTags (text: string, names: ReadonlySet<string>): string[] {
  const matchNames = (pattern: RegExp): string[] =>
    [...text.matchAll(pattern)].map(([, name]) => String(name).toLowerCase()).filter(name => names.has(name))
  return [
    ...matchNames(UNENDED_TAG).map(name => `<${name} lacks its ">".`),
    ...matchNames(UNENDED_VALUE).map(name => `A quote in <${name}> is not closed.`),
    ...matchNames(TYPOGRAPHIC_VALUE).map(name => `The quotes in <${name}> must be straight ones.`)
  ]
}

function listUnpairedTags (text: string, names: ReadonlySet<string>): string[] {
  const open: string[] = []
  const messages: string[] = []
  for (const { name, kind } of parseMarkupTags(text).filter(tag => names.has(tag.name))) {
    if (kind === 'opening') open.push(name)
    if (kind !== 'closing') continue
    if (open.includes(name)) open.splice(open.lastIndexOf(name), 1)
    else messages.push(`</${name}> closes nothing.`)
  }
  return [...open.map(name => `<${name}> is not closed.`), ...messages]
}

/**
 * Reports tags that a translation adds or leaves out, compared with the default locale's phrase. For example, if
 * `<b>Hello</b>` is translated as `Hallo`, then `<b>` is left out. Reordering or repeating tags is allowed.
 */
function listTagDifferences (
  { phrase, closestSource, sourcePhrases }: CheckedPhrase,
  names: ReadonlySet<string>
): string[] {
  if (closestSource === undefined) return []
  const hasTag = (candidate: Phrase, name: string): boolean =>
    parseMarkupTags(getPhraseText(candidate)).some(tag => tag.name === name)
  return [...names].flatMap(name => {
    if (!hasTag(phrase, name)) return hasTag(closestSource, name) ? `<${name}> is left out.` : []
    return sourcePhrases.some(source => hasTag(source, name)) ? [] : `The original has no <${name}>.`
  })
}
