import { InvalidTemplate } from '../../common/error-codes.js'
import { CATEGORIES, type Category } from '../../message/plurals/language.js'
import type { DtVariables } from '../../message/types/variables.js'
import type { IcuPhrase } from '../options/settings.js'

/** Marks one phrase as ICU MessageFormat. */
export function icu<const Text extends string> (text: Text): IcuPhrase<Text> {
  return { $icu: text }
}

export interface DtOptions {
  /** The forms of each `{noun:plural}`, by CLDR category. */
  plural?: Readonly<Record<string, Readonly<Partial<Record<Category, string>>>>>
}

// A noun, with the count that may stand in front of it.
const NOUN = /(\{(\w*Count|count)\}\s*)?\{(\w+):plural\}/g

type NounMatch = [whole: string, before: string | undefined, countName: string | undefined, noun: string]

/** Builds an ICU phrase from `{name}` and `{noun:plural}`. A noun is counted by `nounCount`, else by `count`. */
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
      return `${category} {${quote((isOwnCount ? before : '') + form, true)}}`
    })
    // `zero` serves 0 in any language, without the count. Latvian also uses that category for 10, with the count.
    if (forms.zero !== undefined) branches.unshift(`=0 {${quote(forms.zero, true)}}`)
    text += quote(template.slice(position, match.index) + (isOwnCount ? '' : before), false)
    text += `{${noun}Count, plural, ${branches.join(' ')}}`
    position = match.index + whole.length
  }
  return { $icu: text + quote(template.slice(position), false) }
}

/** Keeps placeholders, and hides from ICU what else it would read as syntax. */
function quote (text: string, inPlural: boolean): string {
  const syntax = inPlural ? /[{}#][{}#']*/g : /[{}][{}']*/g
  return text
    .split(/(\{[\p{L}\d_]+\})/u)
    .map((run, position) => position % 2 === 1 ? run : run.replaceAll("'", "''").replace(syntax, "'$&'"))
    .join('')
}
