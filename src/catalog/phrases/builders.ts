import { InvalidTemplate } from '../../common/error-codes.js'
import { CATEGORIES, type Category } from '../../message/plurals/language.js'
import type { DtVariables } from '../../message/types/variables.js'
import type { IcuPhrase } from '../options/settings.js'

/**
 * Marks a single phrase as ICU MessageFormat, in a catalog that otherwise uses another syntax.
 * @example
 * const en = { files: icu('{count, plural, one {# file} other {# files}}') }
 */
export function icu<const Text extends string> (text: Text): IcuPhrase<Text> {
  return { $icu: text }
}

export interface DtOptions {
  /** The plural forms of each `{noun:plural}` placeholder, as in `{ file: { one: 'file', other: 'files' } }`. */
  plural?: Readonly<Record<string, Readonly<Partial<Record<Category, string>>>>>
}

// Matches a plural placeholder such as `{file:plural}`. In `{count} {file:plural}`, the match includes `{count}`.
const NOUN = /(\{(\w*Count|count)\}\s*)?\{(\w+):plural\}/g

type NounMatch = [whole: string, before: string | undefined, countName: string | undefined, noun: string]

/**
 * Builds an ICU phrase from a template with `{name}` and `{noun:plural}` placeholders. `{file:plural}` prints "file" or
 * "files", depending on the value `fileCount` that you pass to `t`, or on `count` if you pass no `fileCount`. Throws if
 * `options.plural` has no forms for a noun.
 * @example
 * dt('{count} {file:plural}', { plural: { file: { one: 'file', other: 'files' } } })
 */
export function dt<const Template extends string> (
  template: Template,
  options: DtOptions = {}
): { readonly $icu: string, readonly $variables?: DtVariables<Template> } {
  const nouns = new Map(Object.entries(options.plural ?? {}))
  let text = ''
  let position = 0
  for (const match of template.matchAll(NOUN)) {
    const [whole, before = '', countName, noun] = match as unknown as NounMatch
    const forms = nouns.get(noun) ?? {}
    const categories = CATEGORIES.filter(category => forms[category] !== undefined)
    const last = categories.at(-1)
    if (last === undefined) throw new InvalidTemplate(template, noun)

    const isOwnCount = countName === 'count' || countName === `${noun}Count`
    const branches = [...new Set<Category>([...categories, 'other'])].map(category => {
      const form = (forms[category] ?? forms[last]) as string
      return `${category} {${escapeIcu((isOwnCount ? before : '') + form, true)}}`
    })
    // If the app gave a `zero` form, such as "no files", print it for the count 0 by adding ICU's exact match `=0`.
    // ICU's plural category `zero` would not do that, because languages such as English never select it.
    //
    // The `=0` text leaves out the number, to avoid "0 no files". The text for the category `zero` keeps the number,
    // because Latvian also uses that category for 10 and 20.
    if (forms.zero !== undefined) branches.unshift(`=0 {${escapeIcu(forms.zero, true)}}`)
    text += escapeIcu(template.slice(position, match.index) + (isOwnCount ? '' : before), false)
    text += `{${noun}Count, plural, ${branches.join(' ')}}`
    position = match.index + whole.length
  }
  return { $icu: text + escapeIcu(template.slice(position), false) }
}

/** Escapes the characters that are special in ICU, such as braces and apostrophes, but keeps `{name}` placeholders. */
function escapeIcu (text: string, inPlural: boolean): string {
  const syntax = inPlural ? /[{}#][{}#']*/g : /[{}][{}']*/g
  return text
    .split(/(\{[\p{L}\d_]+\})/u)
    .map((run, position) => position % 2 === 1 ? run : run.replaceAll("'", "''").replace(syntax, "'$&'"))
    .join('')
}
