// Blanks what is no code in a template. Every other character keeps its offset and its line.

const COMMENT = new RegExp([
  // Handlebars and Mustache, then Edge.
  /\{\{~?!--.*?--~?\}\}/, /\{\{~?!.*?\}\}/, /\{\{--.*?--\}\}/,
  // Nunjucks and Twig, but not Handlebars's `{{#if}}`.
  /(?<!\{)\{#.*?#\}/,
  // EJS.
  /<%#.*?%>/,
  // Liquid, and the blocks that it, Nunjucks and Twig print as they are.
  /\{%-?\s*#.*?%\}/, /\{%[-~]?\s*(comment|doc|raw|verbatim)\b.*?\{%[-~]?\s*end\1\s*[-~]?%\}/
].map(({ source }) => source).join('|'), 'gs')

const SCRIPT_TAG = /<%.*?(?:%>|$)/gs
const STRING_OR_COMMENT = /(["'`])(?:\\.|(?!\1)[^\\])*\1|(\/\*.*?\*\/|\/\/[^\r\n]*)/gs
const LIQUID_TAG = /\{%-?\s*liquid\b.*?(?:%\}|$)/gs
const COMMENT_IN_LIQUID_TAG = /^[ \t]*(?:#.*|comment\b[^]*?^[ \t]*endcomment\b)/gm

/** With the lines below it that are blank or indented further. */
const PUG_COMMENT = /^([ \t]*)\/\/.*(?:[\r\n]+(?:\1[ \t].*|[ \t]+$))*/gm
const PUG_CODE = /^[ \t]*-.*/gm
/** `html(lang="en")` anywhere. `html(amp)` could be a call too, so it is a tag only where one can start. */
const PUG_TAG = new RegExp([
  /(?<![\w.#-])[\w.#-]+(?=\(\s*[\w:@.-]+\s*!?=(?![=>]))/,
  /(?:^[ \t]*(?:mixin +|(?:[\w.#-]+: +)*)|#\[)[\w.#-]+(?=\(\s*[\w-]+\s*[,)])/
].map(({ source }) => source).join('|'), 'gm')

function blank (text: string): string {
  return text.replace(/[^\r\n]/g, ' ')
}

function withoutScriptComments (script: string): string {
  return script.replace(STRING_OR_COMMENT, (text, _quote, comment?: string) => comment ? blank(text) : text)
}

export function codeOfTemplate (template: string, file: string): string {
  if (/\.pug$/i.test(file)) {
    return template.replace(PUG_COMMENT, blank).replace(PUG_CODE, withoutScriptComments).replace(PUG_TAG, blank)
  }
  return template
    .replace(COMMENT, blank)
    .replace(SCRIPT_TAG, withoutScriptComments)
    .replace(LIQUID_TAG, tag => tag.replace(COMMENT_IN_LIQUID_TAG, blank))
}
