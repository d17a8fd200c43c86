import type { Phrase } from '../../../message/message.js'
import type { Dialect } from '../../../message/syntaxes/compile.js'
import type { Problem } from '../finding.js'
import { newMessages, type Subject } from '../subject.js'
import { icuElements, isNumberElement } from './elements.js'

const NUMBER_STYLES = { names: ['integer', 'percent'], skeleton: '::currency/USD' }
const DATE_STYLES = { names: ['short', 'medium', 'long', 'full'], skeleton: '::yMMMd or ::Hm' }

export function droppedStyles (subject: Subject): Problem[] {
  return newMessages(subject, phrase => styleMessages(phrase, subject.dialect))
    .map(message => ({ rule: 'unsupported-format', message }))
}

function styleMessages (phrase: Phrase, dialect: Dialect): string[] {
  return icuElements(phrase, dialect).flatMap(element => {
    if (!('style' in element) || typeof element.style !== 'string') return []
    const { names, skeleton } = isNumberElement(element) ? NUMBER_STYLES : DATE_STYLES
    if (names.includes(element.style)) return []
    return `The style "${element.style}" of "${element.value}" is dropped. ` +
      `Write ${names.join(', ')}, or a skeleton such as ${skeleton}.`
  })
}
