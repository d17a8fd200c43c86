import { phraseText } from '../../message/message.js'
import type { Problem } from './finding.js'
import type { Subject } from './subject.js'

export function onlySpaces ({ phrase, model }: Subject): Problem[] {
  // A space may well translate a separator, such as the comma in 1,000.
  const hasWords = model !== undefined && /[\p{L}\d]/u.test(phraseText(model))
  if (!hasWords || phraseText(phrase).trim() !== '') return []
  return [{ rule: 'only-spaces', message: 'It is only spaces, so it prints no text and no fallback is used.' }]
}

export function brokenReferences ({ links }: Subject): Problem[] {
  const names = new Set(links.filter(({ exists }) => !exists).map(({ name }) => name))
  return [...names]
    .map(name => ({ rule: 'broken-reference', message: `$t(${name}) names no key, and prints "${name}".` }))
}
