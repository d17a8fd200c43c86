// Compiles phrases in i18next syntax, with their `{{placeholders}}` and their `$t(key)` references to other phrases.
import { type Message, renderToText } from '../../message.js'
import { type Output, TextOutput } from '../../output.js'
import type { Preferences } from '../../preferences.js'
import { admitAll } from '../../repeats.js'
import { readValue, getValueAtPath, type Values } from '../../values.js'
import type { CompileContext } from '../compile.js'
import type { FormatCall } from '../dialect.js'
import { findPlaceholders, type Placeholder, Template, type Tokens } from '../template.js'
import { compileFormats, parseFormats } from './formats.js'
import { findReferences, getLiteralStart, type Reference } from './references.js'
import { addOptions, inheritFormOptions, getPrintedValues } from './replace.js'

export function getI18nextTokens ({ prefix, suffix }: Partial<Tokens> = {}): Tokens {
  return { prefix: prefix || '{{', suffix: suffix || '}}' }
}

/**
 * Splits the content of a placeholder into its value path and its formats. For `{{- user.name, number}}`, the path is
 * `user.name` and the only format is `number`.
 */
export function splitPlaceholder (inside: string): { path: string, formats: FormatCall[] } {
  const [path, ...rest] = inside.replace(/^\s*-/, '').split(',') as [string, ...string[]]
  return { path: path.trim(), formats: parseFormats(rest.join(',')) }
}

interface Context extends CompileContext {
  readonly tokens: Tokens
}

export function compileI18next (text: string, given: CompileContext): Message {
  const message = compileWithReferences(text, { ...given, tokens: getI18nextTokens(given.interpolation) })
  if (message.constant !== undefined) return message
  return {
    variables: message.variables,
    render (values, preferences, output) {
      if (values.skipInterpolation === true) output.text(text)
      else message.render(values, preferences, output)
    }
  }
}

function compileWithReferences (text: string, context: Context): Message {
  const segments: Message[] = []
  let position = 0
  for (const reference of findReferences(text)) {
    segments.push(compileTemplate(text.slice(position, reference.start), context), compileReference(reference, context))
    position = reference.start + reference.written.length
  }
  const last = compileTemplate(text.slice(position), context)
  if (segments.length === 0) return last
  segments.push(last)
  return {
    variables: segments.flatMap(segment => segment.variables),
    render (values, preferences, output) {
      for (const segment of segments) segment.render(values, preferences, output)
    }
  }
}

function compileTemplate (text: string, context: Context): Template {
  return new Template(text, context.tokens, inside => compilePlaceholder(inside, context))
}

function compilePlaceholder (inside: string, context: Context): Placeholder {
  const { path, formats } = splitPlaceholder(inside)
  const steps = path.split('.')
  const format = compileFormats(formats, path, context)
  const { admit = admitAll } = context
  return {
    name: steps[0] as string,
    isRaw: inside.trimStart().startsWith('-'),
    read: (values, _name, preferences) => {
      const printed = getPrintedValues(values)
      let value = readValue(printed, path, preferences)
      if (value === undefined) value = getValueAtPath(printed, steps)
      if (value === undefined) value = getValueAtPath(preferences.defaultValues, steps)
      // As in i18next, print nothing for a value passed explicitly as `null` or `undefined`. For a value that was not
      // passed at all, return `undefined`, which leaves the placeholder in the text.
      if (value == null) return value === null || Object.hasOwn(printed, path) ? '' : undefined
      if (admit(value) === undefined) return undefined
      return format ? format(value, preferences, values) : value
    }
  }
}

/**
 * Limits the total number of `$t()` lookups that one `$t()` can cause. Suppose that a phrase refers to a second phrase
 * ten times, which refers to a third ten times, and so on. Nine such levels would cause a billion lookups.
 */
const MAX_REFERENCES = 10_000
/**
 * Tracks how deeply the `$t()` references being rendered are nested. `references` counts all references rendered since
 * the outermost `$t()` began. Module-level state is safe here because rendering is synchronous.
 */
const nesting = { depth: 0, references: 0 }

function compileReference (reference: Reference, context: Context): Message {
  const name = compileTemplate(reference.name, context)
  const options = compileOptions(reference.options, context)
  if (!options) return compileTemplate(reference.written, context)
  const fixed = getLiteralStart(reference, context.tokens)
  const { apply, defaultText } = options
  const format = compileFormats(parseFormats(reference.formats), reference.name, context)
  let isRendering = false

  /**
   * Renders the phrase that this `$t()` reference points to. If that phrase is missing, renders the `defaultValue` from
   * the reference's options. Returns `false`, without rendering anything, in three cases:
   * - There is neither a phrase nor a `defaultValue`.
   * - The reference is circular.
   * - More than `MAX_REFERENCES` references have been rendered.
   */
  function renderTarget (targetName: string, callerValues: Values, preferences: Preferences, output: Output): boolean {
    if (nesting.depth === 0) nesting.references = 0
    if (isRendering || ++nesting.references > MAX_REFERENCES) return false
    // Merge the options in `$t(key, { … })` into the values for the referenced phrase.
    // Exception: untrusted text, such as a default text passed to `t`, is not allowed to read other phrases. It has no
    // `findReference`, and needs no merged values.
    const values = context.findReference ? apply(inheritFormOptions(callerValues), preferences) : callerValues
    const target = context.findReference?.(targetName, values, fixed)
    if (!target) defaultText?.render(callerValues, preferences, output)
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
    render (callerValues, preferences, output) {
      const targetName = renderToText(name, callerValues, preferences)
      if (format) {
        const plain = new TextOutput()
        const text = renderTarget(targetName, callerValues, preferences, plain) ? plain.result : targetName
        output.value(format(text, preferences, callerValues))
      } else if (!renderTarget(targetName, callerValues, preferences, output)) {
        // The referenced phrase could not be rendered, so print its key. A key without placeholders (`isWhole`) is
        // trusted catalog text. A key such as `role.{{name}}` may contain user input, so output it as a value, which
        // `html` escapes.
        if (fixed.isWhole) output.text(targetName)
        else output.value(targetName)
      }
    }
  }
}

interface ReferenceOptions {
  readonly variables: readonly string[]
  readonly defaultText?: Message
  /** Returns the values for the referenced phrase: the caller's values, overridden by the options in `$t(key, {…})`. */
  readonly apply: (values: Values, preferences: Preferences) => Values
}

type ReadOption = (values: Values, preferences: Preferences) => unknown

/**
 * These Unicode private-use characters temporarily mark the placeholders in a reference's options, so that
 * `{"count": {{n}} }` can be parsed as JSON.
 */
const [MARK, END_OF_MARK] = ['\uE000', '\uE001']

/**
 * Compiles the JSON options of a reference such as `$t(cat, {"count": {{n}} })`. Returns `undefined` for invalid JSON.
 *
 * i18next fills in the placeholders first and parses the JSON afterwards. That allows injection: if `n` is the string
 * `1, "lng": "de"`, the JSON gains an `lng` option. To prevent this, we parse the JSON first, with a marker in place of
 * each placeholder, and fill in the values afterwards.
 */
function compileOptions (written: string, context: Context): ReferenceOptions | undefined {
  if (written === '{}') return { variables: [], apply: values => values }
  const found = findPlaceholders(written, context.tokens)
  const parsed = parseOptionsWithMarks(written, found)
  if (!parsed) return undefined
  const placeholders = found.map(({ inside }) => compilePlaceholder(inside, context))
  const compileMarkedText = (text: string): Template =>
    new Template(text, { prefix: MARK, suffix: END_OF_MARK }, position => placeholders[Number(position)] as Placeholder)

  const optionValues = Object.entries(parsed).map(([option, value]): [string, ReadOption] => {
    if (typeof value !== 'string') return [option, () => value]
    const text = compileMarkedText(value)
    // If the option is exactly one placeholder, pass its value on without stringifying it, so a count stays a number.
    const sole = placeholders[Number(/^\uE000(\d+)\uE001$/.exec(value)?.[1])]
    if (sole) return [option, (values, preferences) => sole.read(values, sole.name, preferences)]
    return [option, (values, preferences) => renderToText(text, values, preferences)]
  })
  return {
    variables: placeholders.map(({ name }) => name),
    defaultText: typeof parsed.defaultValue === 'string' ? compileMarkedText(parsed.defaultValue) : undefined,
    apply (values, preferences) {
      const added = Object.fromEntries(optionValues.map(([option, read]) => [option, read(values, preferences)]))
      return addOptions(values, 'count' in added ? { smart_count: undefined, ...added } : added)
    }
  }
}

function parseOptionsWithMarks (written: string, found: ReturnType<typeof findPlaceholders>): Values | undefined {
  // As in i18next, treat single quotes as double quotes if the options contain no double quotes.
  const quoted = written.includes('"') ? written : written.replaceAll("'", '"')
  let json = ''
  let position = 0
  let isInString = false
  for (const [index, { start, written: { length } }] of found.entries()) {
    const before = quoted.slice(position, start)
    const unescapedQuotes = before.replace(/\\./g, '').split('"').length - 1
    if (unescapedQuotes % 2 === 1) isInString = !isInString
    json += before
    json += isInString ? `${MARK}${index}${END_OF_MARK}` : `"${MARK}${index}${END_OF_MARK}"`
    position = start + length
  }
  try {
    return JSON.parse(json + quoted.slice(position)) as Values
  } catch {
    return undefined
  }
}
