// The tokens in `{{ … }}` and `{% … %}`, as Liquid, Nunjucks and Twig write them.

export interface Token {
  readonly text: string
  readonly offset: number
}

const STRING = /"(?:\\.|[^"\\\r\n])*"|'(?:\\.|[^'\\\r\n])*'/.source
/** Not Handlebars's `{{#each list as |t|}}`. A tag that is never closed takes the rest, so that is read only once. */
const TAG = new RegExp(String.raw`\{\{(?!~?#)(?:${STRING}|[^])*?(?=\}\}|$)|\{%(?:${STRING}|[^])*?(?=%\}|$)`, 'g')
const TOKEN = new RegExp(String.raw`${STRING}|[\w$]+|\|\||[=!<>]=+|\?\?|\S`, 'g')

export function tagsIn (code: string): Token[][] {
  return [...code.matchAll(TAG)].flatMap(statementsOf).map(({ text, offset }) => {
    // Without the `-` of `-}}`, which only trims white space.
    const found = text.replace(/[-~]$/, '').matchAll(TOKEN)
    return [...found].map(match => ({ text: match[0], offset: offset + match.index }))
  })
}

/** In `{% liquid %}`, each line is a tag. */
function statementsOf ({ 0: text, index: offset }: RegExpExecArray): Token[] {
  if (!/^\{%-?\s*liquid\b/.test(text)) return [{ text, offset }]
  return [...text.matchAll(/.+/g)].map(line => ({ text: line[0], offset: offset + line.index }))
}

/** The position of the bracket that belongs to the one at `from`, or the one past the tokens. */
export function partnerOf (from: number, tokens: readonly Token[]): number {
  const step = depthChangeAt(tokens[from] as Token)
  let position = from
  for (let depth = 0; tokens[position]; position += step) {
    depth += depthChangeAt(tokens[position] as Token)
    if (depth === 0) break
  }
  return position
}

/** Splits at each separator that stands in no brackets. */
export function splitAt (separator: RegExp, tokens: readonly Token[]): [Token[], ...Token[][]] {
  const parts: [Token[], ...Token[][]] = [[]]
  let depth = 0
  for (const token of tokens) {
    depth += depthChangeAt(token)
    if (depth === 0 && separator.test(token.text)) parts.push([])
    else parts.at(-1)?.push(token)
  }
  return parts
}

function depthChangeAt ({ text }: Token): number {
  return Number(/^[([{]/.test(text)) - Number(/^[)\]}]/.test(text))
}
