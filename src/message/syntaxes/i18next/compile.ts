import { type Message, textOf } from '../../message.js'
import { type Output, TextOutput } from '../../output.js'
import type { Preferences } from '../../preferences.js'
import { admitAll } from '../../repeats.js'
import { readValue, valueAt, type Values } from '../../values.js'
import type { CompileContext } from '../compile.js'
import type { FormatCall } from '../dialect.js'
import { findPlaceholders, type Placeholder, Template, type Tokens } from '../template.js'
import { compileFormats, parseFormats } from './formats.js'
import { findReferences, fixedStartOf, type Reference } from './references.js'
import { addOptions, inheritFormOptions, printedValues } from './replace.js'

export function i18nextTokens ({ prefix, suffix }: Partial<Tokens> = {}): Tokens {
  return { prefix: prefix || '{{', suffix: suffix || '}}' }
}

/** `- user.name, number` gives the path and the formats. */
export function splitPlaceholder (inside: string): { path: string, formats: FormatCall[] } {
  const [path, ...rest] = inside.replace(/^\s*-/, '').split(',') as [string, ...string[]]
  return { path: path.trim(), formats: parseFormats(rest.join(',')) }
}

interface Context extends CompileContext {
  readonly tokens: Tokens
}

export function compileI18next (text: string, given: CompileContext): Message {
  const message = withReferences(text, { ...given, tokens: i18nextTokens(given.interpolation) })
  if (message.constant !== undefined) return message
  return {
    variables: message.variables,
    render (values, preferences, output) {
      if (values.skipInterpolation === true) output.text(text)
      else message.render(values, preferences, output)
    }
  }
}

function withReferences (text: string, context: Context): Message {
  const runs: Message[] = []
  let position = 0
  for (const reference of findReferences(text)) {
    runs.push(template(text.slice(position, reference.start), context), compileReference(reference, context))
    position = reference.start + reference.written.length
  }
  const last = template(text.slice(position), context)
  if (runs.length === 0) return last
  runs.push(last)
  return {
    variables: runs.flatMap(run => run.variables),
    render (values, preferences, output) {
      for (const run of runs) run.render(values, preferences, output)
    }
  }
}

function template (text: string, context: Context): Template {
  return new Template(text, context.tokens, inside => placeholder(inside, context))
}

function placeholder (inside: string, context: Context): Placeholder {
  const { path, formats } = splitPlaceholder(inside)
  const steps = path.split('.')
  const format = compileFormats(formats, path, context)
  const { admit = admitAll } = context
  return {
    name: steps[0] as string,
    isRaw: inside.trimStart().startsWith('-'),
    read: (values, _name, preferences) => {
      const printed = printedValues(values)
      let value = readValue(printed, path, preferences)
      if (value === undefined) value = valueAt(printed, steps)
      if (value === undefined) value = valueAt(preferences.defaultValues, steps)
      // i18next prints nothing for a value that is given as `null` or `undefined`.
      if (value == null) return value === null || Object.hasOwn(printed, path) ? '' : undefined
      if (admit(value) === undefined) return undefined
      return format ? format(value, preferences, values) : value
    }
  }
}

/** Ten references in each of nine phrases that refer to the next would render a billion. */
const MAX_REFERENCES = 10_000
/** Rendering is synchronous, so one count serves all: of the references below the outermost one that is rendering. */
const nesting = { depth: 0, references: 0 }

function compileReference (reference: Reference, context: Context): Message {
  const name = template(reference.name, context)
  const options = compileOptions(reference.options, context)
  if (!options) return template(reference.written, context)
  const fixed = fixedStartOf(reference, context.tokens)
  const { apply, defaultText } = options
  const format = compileFormats(parseFormats(reference.formats), reference.name, context)
  let isRendering = false

  /** Says whether the name led to a phrase or a default text. One that comes back to itself stops there. */
  function renderTarget (wanted: string, outer: Values, preferences: Preferences, output: Output): boolean {
    if (nesting.depth === 0) nesting.references = 0
    if (isRendering || ++nesting.references > MAX_REFERENCES) return false
    // A default text reaches no phrase, so the values are not copied for each of its references.
    const values = context.findReference ? apply(inheritFormOptions(outer), preferences) : outer
    const target = context.findReference?.(wanted, values, fixed)
    if (!target) defaultText?.render(outer, preferences, output)
    isRendering = true
    nesting.depth++
    try {
      target?.render(values, preferences, output)
    } finally {
      isRendering = false
      nesting.depth--
    }
    return (target ?? defaultText) !== undefined
  }

  return {
    variables: [...name.variables, ...options.variables],
    render (outer, preferences, output) {
      const wanted = textOf(name, outer, preferences)
      if (format) {
        const plain = new TextOutput()
        const text = renderTarget(wanted, outer, preferences, plain) ? plain.result : wanted
        output.value(format(text, preferences, outer))
      } else if (!renderTarget(wanted, outer, preferences, output)) {
        // A name that a value has completed is a value too, and so `html` escapes it.
        if (fixed.isWhole) output.text(wanted)
        else output.value(wanted)
      }
    }
  }
}

interface ReferenceOptions {
  readonly variables: readonly string[]
  readonly defaultText?: Message
  /** The values for the phrase that is referred to. */
  readonly apply: (values: Values, preferences: Preferences) => Values
}

type ReadOption = (values: Values, preferences: Preferences) => unknown

/** Private-use characters, which mark the place of a placeholder in the options while they are parsed. */
const [MARK, END_OF_MARK] = ['\uE000', '\uE001']

/**
 * i18next fills the placeholders and then parses the JSON, so a value can add options. Here the JSON is parsed once,
 * with marks in their place, and a value only ever takes the place of its mark. Gives nothing if it does not parse.
 */
function compileOptions (written: string, context: Context): ReferenceOptions | undefined {
  if (written === '{}') return { variables: [], apply: values => values }
  const found = findPlaceholders(written, context.tokens)
  const parsed = parseMarked(written, found)
  if (!parsed) return undefined
  const placeholders = found.map(({ inside }) => placeholder(inside, context))
  const withMarks = (text: string): Template =>
    new Template(text, { prefix: MARK, suffix: END_OF_MARK }, position => placeholders[Number(position)] as Placeholder)

  const optionValues = Object.entries(parsed).map(([option, value]): [string, ReadOption] => {
    if (typeof value !== 'string') return [option, () => value]
    const text = withMarks(value)
    // A placeholder by itself keeps its value's type, so that a count stays a number.
    const whole = placeholders[Number(/^\uE000(\d+)\uE001$/.exec(value)?.[1])]
    if (whole) return [option, (values, preferences) => whole.read(values, whole.name, preferences)]
    return [option, (values, preferences) => textOf(text, values, preferences)]
  })
  return {
    variables: placeholders.map(({ name }) => name),
    defaultText: typeof parsed.defaultValue === 'string' ? withMarks(parsed.defaultValue) : undefined,
    apply (values, preferences) {
      const own = Object.fromEntries(optionValues.map(([option, read]) => [option, read(values, preferences)]))
      return addOptions(values, 'count' in own ? { smart_count: undefined, ...own } : own)
    }
  }
}

function parseMarked (written: string, found: ReturnType<typeof findPlaceholders>): Values | undefined {
  // i18next also takes single quotes, where there are no double ones.
  const quoted = written.includes('"') ? written : written.replaceAll("'", '"')
  let json = ''
  let position = 0
  let isInText = false
  for (const [index, { start, written: { length } }] of found.entries()) {
    const before = quoted.slice(position, start)
    const unescapedQuotes = before.replace(/\\./g, '').split('"').length - 1
    if (unescapedQuotes % 2 === 1) isInText = !isInText
    json += before
    json += isInText ? `${MARK}${index}${END_OF_MARK}` : `"${MARK}${index}${END_OF_MARK}"`
    position = start + length
  }
  try {
    return JSON.parse(json + quoted.slice(position)) as Values
  } catch {
    return undefined
  }
}
