// Replaces a template's comments and raw blocks with spaces, so that calls inside them are not extracted. All other
// characters keep their offsets and line numbers.

const COMMENT = new RegExp([
  // These match Handlebars and Mustache comments, `{{!-- … --}}` and `{{! … }}`, and Edge's `{{-- … --}}`.
  /\{\{~?!--.*?--~?\}\}/, /\{\{~?!.*?\}\}/, /\{\{--.*?--\}\}/,
  // This matches a Nunjucks or Twig comment, `{# … #}`. The lookbehind excludes Handlebars's `{{#if}}`.
  /(?<!\{)\{#.*?#\}/,
  // This matches an EJS comment, `<%# … %>`.
  /<%#.*?%>/,
  // These match Liquid's inline comment, `{% # … %}`, and blocks whose content the engine does not evaluate.
  /\{%-?\s*#.*?%\}/, /\{%[-~]?\s*(comment|doc|raw|verbatim)\b.*?\{%[-~]?\s*end\1\s*[-~]?%\}/
].map(({ source }) => source).join('|'), 'gs')

const SCRIPT_TAG = /<%.*?(?:%>|$)/gs
const STRING_OR_COMMENT = /(["'`])(?:\\.|(?!\1)[^\\])*\1|(\/\*.*?\*\/|\/\/[^\r\n]*)/gs
const LIQUID_TAG = /\{%-?\s*liquid\b.*?(?:%\}|$)/gs
const COMMENT_IN_LIQUID_TAG = /^[ \t]*(?:#.*|comment\b[^]*?^[ \t]*endcomment\b)/gm

/** Matches a Pug `//` comment, including the following lines that are blank or indented further. */
const PUG_COMMENT = /^([ \t]*)\/\/.*(?:[\r\n]+(?:\1[ \t].*|[ \t]+$))*/gm
const PUG_CODE = /^[ \t]*-.*/gm
/**
 * Matches the name of a Pug element with attributes, so that it is not mistaken for a function call. There are two
 * cases:
 * - `html(lang="en")` is matched anywhere, because the `=` shows that `lang` is an attribute.
 * - `html(amp)` looks exactly like a call. It is matched only where Pug allows an element, such as at a line's start.
 */
const PUG_TAG = new RegExp([
  /(?<![\w.#-])[\w.#-]+(?=\(\s*[\w:@.-]+\s*!?=(?![=>]))/,
  /(?:^[ \t]*(?:mixin +|(?:[\w.#-]+: +)*)|#\[)[\w.#-]+(?=\(\s*[\w-]+\s*[,)])/
].map(({ source }) => source).join('|'), 'gm')

function blank (text: string): string {
  return text.replace(/[^\r\n]/g, ' ')
}

function blankScriptComments (script: string): string {
  return script.replace(STRING_OR_COMMENT, (text, _quote, comment?: string) => comment ? blank(text) : text)
}

export function blankNonCode (template: string, file: string): string {
  if (/\.pug$/i.test(file)) {
    return template.replace(PUG_COMMENT, blank).replace(PUG_CODE, blankScriptComments).replace(PUG_TAG, blank)
  }
  return template
    .replace(COMMENT, blank)
    .replace(SCRIPT_TAG, blankScriptComments)
    .replace(LIQUID_TAG, tag => tag.replace(COMMENT_IN_LIQUID_TAG, blank))
}
