// Tokenizes the `{{ … }}` and `{% … %}` tags of Liquid, Nunjucks and Twig templates.

export interface TemplateToken {
  readonly text: string
  readonly offset: number
}

const STRING = /"(?:\\.|[^"\\\r\n])*"|'(?:\\.|[^'\\\r\n])*'/.source
/**
 * Matches a `{{ … }}` or `{% … %}` tag.
 * - It does not match a Handlebars block, because the `|t` in `{{#each list as |t|}}` would look like a `t` filter.
 * - It matches an unclosed tag up to the end of the file. Otherwise the search for `}}` would start over at every later
 *   `{{`, which takes quadratic time.
 */
const TAG = new RegExp(String.raw`\{\{(?!~?#)(?:${STRING}|[^])*?(?=\}\}|$)|\{%(?:${STRING}|[^])*?(?=%\}|$)`, 'g')
const TOKEN = new RegExp(String.raw`${STRING}|[\w$]+|\|\||[=!<>]=+|\?\?|\S`, 'g')

export function tokenizeTags (code: string): TemplateToken[][] {
  return [...code.matchAll(TAG)].flatMap(splitStatements).map(({ text, offset }) => {
    // Drop the whitespace control character at the end of the tag, such as the `-` of `-}}`.
    const found = text.replace(/[-~]$/, '').matchAll(TOKEN)
    return [...found].map(match => ({ text: match[0], offset: offset + match.index }))
  })
}

/** Splits a `{% liquid … %}` tag into its statements, one per line. Any other tag is a single statement. */
function splitStatements ({ 0: text, index: offset }: RegExpExecArray): TemplateToken[] {
  if (!/^\{%-?\s*liquid\b/.test(text)) return [{ text, offset }]
  return [...text.matchAll(/.+/g)].map(line => ({ text: line[0], offset: offset + line.index }))
}

/**
 * Returns the index of the bracket that pairs with the bracket at index `from`. From an opening bracket, it searches
 * forwards, and returns `tokens.length` if there is no match. From a closing bracket, it searches backwards, and
 * returns -1 if there is no match.
 */
export function findMatchingBracket (from: number, tokens: readonly TemplateToken[]): number {
  const step = getDepthChange(tokens[from] as TemplateToken)
  let position = from
  for (let depth = 0; tokens[position]; position += step) {
    depth += getDepthChange(tokens[position] as TemplateToken)
    if (depth === 0) break
  }
  return position
}

/** Splits the tokens at each separator that is outside brackets. Splitting `a, f(b, c)` at commas gives two parts. */
export function splitTokens (
  separator: RegExp,
  tokens: readonly TemplateToken[]
): [TemplateToken[], ...TemplateToken[][]] {
  const parts: [TemplateToken[], ...TemplateToken[][]] = [[]]
  let depth = 0
  for (const token of tokens) {
    depth += getDepthChange(token)
    if (depth === 0 && separator.test(token.text)) parts.push([])
    else parts.at(-1)?.push(token)
  }
  return parts
}

function getDepthChange ({ text }: TemplateToken): number {
  return Number(/^[([{]/.test(text)) - Number(/^[)\]}]/.test(text))
}
