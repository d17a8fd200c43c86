// Templates have no one grammar, so calls are looked for in their text.
import type { Node } from '@babel/types'
import { lineFinder } from '../../../../catalog/files/encoding.js'
import { type Scan, sitesOfCall } from '../code/scan.js'
import { isCall } from '../code/expressions.js'
import { filtersIn } from './filters.js'
import { helpersIn } from './handlebars.js'
import { jinjaChainAt } from './jinja.js'
import { Meanings, type Vocabulary } from '../code/meanings.js'
import type { Parser } from '../code/parse.js'
import { newScope } from '../code/scopes.js'
import { tagsIn } from './tags.js'
import { codeOfTemplate } from './text.js'

/** `it.t(`, as Eta, EJS, Pug and Nunjucks call. */
const CALL_START = /(?<![\w$.'’])(?:[\w$]+\??\.)*([\w$]+)\(/g
const JINJA_FILE = /\.(njk|nunjucks|twig)$/i
const MAX_CALL_LENGTH = 2000
/**
 * The text from any quote to the next of its kind. Matches may overlap, so that neither an apostrophe in prose nor an
 * attribute around a tag hides a string, as in `Don't <a title="{{ label("key") }}">`.
 */
const QUOTED = /(["'`])(?=((?:\\.|(?!\1)[^\\\r\n]){1,1000})\1)/g

export function scanTemplate (template: string, file: string, vocabulary: Vocabulary, parser: Parser): Scan {
  const { names } = vocabulary
  const code = codeOfTemplate(template, file)
  const lineAt = lineFinder(code)
  const tags = tagsIn(code)
  const filters = tags.flatMap(tokens => filtersIn(tokens, names))
  // In `'key' | t('Text')`, the brackets do not hold the key.
  const filterOffsets = new Set(filters.map(({ offset }) => offset))

  const placesInTags = new Map(tags.flatMap(tokens => tokens.map(({ offset }, start) => [offset, { tokens, start }])))
  /** In a file such as `.html`, a tag may hold JavaScript or Nunjucks. */
  function chainAt (offset: number): Node[] {
    const place = placesInTags.get(offset)
    const asJinja = place ? jinjaChainAt(place.start, place.tokens) : []
    if (asJinja.length > 0 && JINJA_FILE.test(file)) return asJinja
    const asScript = chainAtStartOf(code.slice(offset, offset + MAX_CALL_LENGTH), parser)
    return asScript.length < asJinja.length ? asJinja : asScript
  }

  const meanings = new Meanings(vocabulary)
  const functionCalls = [...code.matchAll(CALL_START)].flatMap(({ 1: name, index }) => {
    const mayTranslate = (names.has(name as string) || name === 'with') && !filterOffsets.has(index)
    const calls = mayTranslate ? chainAt(index).filter(isCall) : []
    return calls.flatMap(call => sitesOfCall(call, newScope(), meanings)).map(site => ({ ...site, offset: index }))
  })
  const sites = [...functionCalls, ...helpersIn(code, names), ...filters]
    .map(site => ({ ...site, line: lineAt(site.offset) }))
  const literals = [...code.matchAll(QUOTED)].map(([, , text]) => (text as string).replace(/\\(["'`\\])/g, '$1'))
  return { sites, literals: new Set(literals), handedOut: [] }
}

/** A call ends at the first bracket up to which it parses. After a dot comes the next, as in `with(…).t(…)`. */
function chainAtStartOf (text: string, parser: Parser): Node[] {
  const chain: Node[] = []
  for (const { index } of text.matchAll(/\)/g)) {
    try {
      chain.push(parser.parseExpression(text.slice(0, index + 1)))
      if (!/^\.[\w$]+\(/.test(text.slice(index + 1))) break
    } catch {}
  }
  return chain
}
