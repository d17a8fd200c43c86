import { Composer, type CST, type Document, isScalar, Lexer, type ParsedNode, Parser, type YAMLError } from 'yaml'
import { MAX_DEPTH } from '../../phrases/flatten.js'
import { type Fail, TOO_DEEP, TOO_MANY_ENTRIES } from '../tree.js'

/** The parser keeps some hundred bytes for each. A line with a phrase has about seven. */
const MAX_LEXEMES = 750_000
const MAX_PROBLEMS = 100

export const QUOTE_IT = 'If this is text, put it in quotes.'
export const USE_PLAIN_SPACES =
  'This line has a space that YAML does not count, such as a no-break space. Use plain spaces.'
export const ODD_SPACE_AFTER_KEY = /^[\w.-]+:[^\S \t\r\n]/

/** The content of a text's one YAML document, read within limits. Fails with a remedy for what is not valid YAML. */
export function composeYaml (text: string, fail: Fail): ParsedNode | null {
  // The parser's own check for repeated keys is quadratic, and it would refuse a harmless repeat.
  const composer = new Composer({ uniqueKeys: false, schema: 'core' })
  keepFirstProblems(composer)
  const documents = [...composer.compose(tokensOf(text, fail), true, text.length)]
  const [document, ...others] = documents as [Document.Parsed, ...Document.Parsed[]]

  const problem = document.errors[0] ?? document.warnings.find(({ code }) => code === 'TAG_RESOLVE_FAILED')
  if (problem) fail(problem.pos[0], `This is not valid YAML: ${problem.message}. ${remedyFor(problem, text)}`)
  const second = others.find(({ contents }) => !isScalar(contents) || contents.value !== null)
  if (second) {
    fail(second.range[0], 'A second YAML document starts here. Join it to the first, or give it a file of its own.')
  }
  return document.contents
}

function remedyFor ({ code, pos: [offset] }: YAMLError, text: string): string {
  if (ODD_SPACE_AFTER_KEY.test(text.slice(offset))) return USE_PLAIN_SPACES
  return code === 'TAB_AS_INDENT' ? 'Use spaces.' : QUOTE_IT
}

/**
 * The composer keeps an `Error` for every fault, and a file can have a million. It has no option for this, so this
 * replaces a private method, which a contract test watches.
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

/** Stops as soon as the text is too deep or too long. Left alone, the parser would read all of `[[[[…` first. */
function * tokensOf (text: string, fail: Fail): Iterable<CST.Token> {
  const parser = new Parser()
  let lexemes = 0
  for (const lexeme of new Lexer().lex(text)) {
    if (++lexemes > MAX_LEXEMES) fail(parser.offset, TOO_MANY_ENTRIES)
    yield * parser.next(lexeme)
    // The document and the current scalar are on the stack too.
    if (parser.stack.length > MAX_DEPTH + 2) fail(parser.offset, TOO_DEEP)
  }
  yield * parser.end()
}
