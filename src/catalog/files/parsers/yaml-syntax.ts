// Runs the `yaml` package's parser with limits on size and depth, and adds advice to its error messages.
import { Composer, type CST, type Document, isScalar, Lexer, type ParsedNode, Parser, type YAMLError } from 'yaml'
import { MAX_DEPTH } from '../../phrases/flatten.js'
import { type Fail, TOO_DEEP, TOO_MANY_ENTRIES } from '../tree.js'

/**
 * The maximum number of lexer tokens in a file. It limits memory use, since the parser keeps a few hundred bytes for
 * each token. A phrase takes about seven tokens, so this allows about 100,000 phrases.
 */
const MAX_LEXEMES = 750_000
const MAX_PROBLEMS = 100

export const QUOTE_IT = 'If this is text, put it in quotes.'
export const USE_PLAIN_SPACES =
  'This line has a space that YAML does not count, such as a no-break space. Use plain spaces.'
export const ODD_SPACE_AFTER_KEY = /^[\w.-]+:[^\S \t\r\n]/

/**
 * Parses a YAML text and returns its root node. Calls `fail` with advice if the text is invalid, is too large or too
 * deep, or has a second document.
 */
export function composeYaml (text: string, fail: Fail): ParsedNode | null {
  // Turn off the parser's check for duplicate keys. It takes quadratic time, and would also reject a key that is
  // repeated with the same text, which is harmless.
  const composer = new Composer({ uniqueKeys: false, schema: 'core' })
  keepFirstProblems(composer)
  const documents = [...composer.compose(readTokensWithinLimits(text, fail), true, text.length)]
  const [document, ...others] = documents as [Document.Parsed, ...Document.Parsed[]]

  const problem = document.errors[0] ?? document.warnings.find(({ code }) => code === 'TAG_RESOLVE_FAILED')
  if (problem) fail(problem.pos[0], `This is not valid YAML: ${problem.message}. ${suggestYamlFix(problem, text)}`)
  const second = others.find(({ contents }) => !isScalar(contents) || contents.value !== null)
  if (second) {
    fail(second.range[0], 'A second YAML document starts here. Join it to the first, or give it a file of its own.')
  }
  return document.contents
}

function suggestYamlFix ({ code, pos: [offset] }: YAMLError, text: string): string {
  if (ODD_SPACE_AFTER_KEY.test(text.slice(offset))) return USE_PLAIN_SPACES
  return code === 'TAB_AS_INDENT' ? 'Use spaces.' : QUOTE_IT
}

/**
 * Limits how many errors of each kind the YAML composer records. Without a limit, a badly broken file could make the
 * composer create a million `Error` objects.
 * `yaml` 2 has no option for this, so this function replaces the composer's private method `onError`. A contract test
 * checks that this works with the installed version of `yaml`.
 */
export function keepFirstProblems (composer: Composer): void {
  const internals = composer as unknown as { onError: (...problem: [unknown, string, string, boolean?]) => void }
  const record = internals.onError
  const counts = new Map<string, number>()
  internals.onError = (place, code, message, isWarning) => {
    const count = counts.get(code) ?? 0
    counts.set(code, count + 1)
    if (count < MAX_PROBLEMS) record(place, code, message, isWarning)
  }
}

/**
 * Yields the parser's tokens, and fails as soon as the text is too long or nests too deeply. Without this check, the
 * parser would consume all of an input such as `[[[[…` before it reported anything.
 */
function * readTokensWithinLimits (text: string, fail: Fail): Iterable<CST.Token> {
  const parser = new Parser()
  let lexemes = 0
  for (const lexeme of new Lexer().lex(text)) {
    if (++lexemes > MAX_LEXEMES) fail(parser.offset, TOO_MANY_ENTRIES)
    yield * parser.next(lexeme)
    // Allow two extra levels, because the parser's stack also holds the document and the current scalar.
    if (parser.stack.length > MAX_DEPTH + 2) fail(parser.offset, TOO_DEEP)
  }
  yield * parser.end()
}
