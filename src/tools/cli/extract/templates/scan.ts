// Finds translation calls in templates. Template engines share no grammar, so this file searches the text with regular
// expressions and parses only the calls that it finds.
import type { Node } from '@babel/types'
import { createLineFinder } from '../../../../catalog/files/encoding.js'
import { findSitesInCall, type ScanResult } from '../code/scan.js'
import { isCall } from '../code/expressions.js'
import { findFilters } from './filters.js'
import { findHelpers } from './handlebars.js'
import { parseJinjaChain } from './jinja.js'
import { type ScanSettings, ValueResolver } from '../code/value-resolver.js'
import type { Parser } from '../code/parse.js'
import { createLexicalScope } from '../code/scopes.js'
import { tokenizeTags } from './tags.js'
import { blankNonCode } from './text.js'

/** Matches the start of a function call in Eta, EJS, Pug or Nunjucks, such as `it.t(`. Captures the name, `t`. */
const CALL_START = /(?<![\w$.'’])(?:[\w$]+\??\.)*([\w$]+)\(/g
const JINJA_FILE = /\.(njk|nunjucks|twig)$/i
const MAX_CALL_LENGTH = 2000
/**
 * Finds every possible string literal in a template, by capturing the text from each quote to the next quote of the
 * same kind. A regular expression cannot tell which quotes open a string, so the lookahead lets every quote start a
 * match.
 * For example, `title="{{ label("key") }}"` gives three texts: `{{ label(`, `key` and `) }}`. Pairing up the quotes
 * from the left would miss `key`.
 */
const QUOTED = /(["'`])(?=((?:\\.|(?!\1)[^\\\r\n]){1,1000})\1)/g

export function scanTemplate (template: string, file: string, settings: ScanSettings, parser: Parser): ScanResult {
  const { names } = settings
  const code = blankNonCode(template, file)
  const lineAt = createLineFinder(code)
  const tags = tokenizeTags(code)
  const filters = tags.flatMap(tokens => findFilters(tokens, names))
  // Record where the filters are, so that the search for function calls can skip them. Otherwise the filter in
  // `'key' | t('Text')` would also be read as the function call `t('Text')`.
  const filterOffsets = new Set(filters.map(({ offset }) => offset))

  const placesInTags = new Map(tags.flatMap(tokens => tokens.map(({ offset }, start) => [offset, { tokens, start }])))
  /**
   * Parses a chain of calls such as `p.with(…).t(…)` at `offset`, and returns a node for each call. The expressions in
   * an `.html` template might be JavaScript or Nunjucks. So both parsers are tried, and the longer chain is returned.
   */
  function parseChainAt (offset: number): Node[] {
    const place = placesInTags.get(offset)
    const asJinja = place ? parseJinjaChain(place.start, place.tokens) : []
    if (asJinja.length > 0 && JINJA_FILE.test(file)) return asJinja
    const asScript = parseScriptChain(code.slice(offset, offset + MAX_CALL_LENGTH), parser)
    return asScript.length < asJinja.length ? asJinja : asScript
  }

  const resolver = new ValueResolver(settings)
  const functionCalls = [...code.matchAll(CALL_START)].flatMap(({ 1: name, index }) => {
    const mayTranslate = (names.has(name as string) || name === 'with') && !filterOffsets.has(index)
    const calls = mayTranslate ? parseChainAt(index).filter(isCall) : []
    return calls.flatMap(call => findSitesInCall(call, createLexicalScope(), resolver))
      .map(callSite => ({ ...callSite, offset: index }))
  })
  const callSites = [...functionCalls, ...findHelpers(code, names), ...filters]
    .map(callSite => ({ ...callSite, line: lineAt(callSite.offset) }))
  const literals = [...code.matchAll(QUOTED)].map(([, , text]) => (text as string).replace(/\\(["'`\\])/g, '$1'))
  return { callSites, literals: new Set(literals), providedBindings: [] }
}

/**
 * Parses the JavaScript call at the start of `text`. The call's end is unknown, so the text up to each `)` is tried
 * until it parses. If a method call follows, as in `with(…).t(…)`, that call is parsed too.
 */
function parseScriptChain (text: string, parser: Parser): Node[] {
  const chain: Node[] = []
  for (const { index } of text.matchAll(/\)/g)) {
    try {
      chain.push(parser.parseExpression(text.slice(0, index + 1)))
      if (!/^\.[\w$]+\(/.test(text.slice(index + 1))) break
    } catch {}
  }
  return chain
}
