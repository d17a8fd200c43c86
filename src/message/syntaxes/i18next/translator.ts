import { dottedKey, keyCandidates, nest, toPlain } from '../../keys.js'
import { isFilled, type Message, textOf } from '../../message.js'
import { type Language, ordinalRules } from '../../plurals/language.js'
import { translates } from '../../plurals/named-forms.js'
import type { Preferences } from '../../preferences.js'
import { type Chain, Translator, type TranslatorOptions } from '../../translator.js'
import { countOf, ownValue, stringify, toNumber, toValues, type Values } from '../../values.js'
import type { FindReference } from '../compile.js'
import { referenceCandidates } from './references.js'
import { withVersion4Keys } from './version-3.js'

export { compileI18next } from './compile.js'

/** Adds what i18next's `t` reads from its arguments: contexts, ordinals, namespaces, defaults and lists of keys. */
export class I18nextTranslator extends Translator {
  /** For each catalog of the chain, the phrases that a context or an ordinal has led to. */
  readonly #variants: Array<Map<string, Message>>

  constructor (language: Language, chain: Chain, options: TranslatorOptions) {
    super(language, chain.map(catalog => withVersion4Keys(catalog, chain)), options)
    this.#variants = chain.map(() => new Map<string, Message>())
  }

  override t (key: string, given: unknown, more: unknown, preferences: Preferences): string {
    const values = this.valuesOf(given, more)
    const asksForGroup = values.returnObjects === true || values.joinArrays !== undefined
    const group = asksForGroup ? this.#group(key, values, preferences) : undefined
    if (group !== undefined) return group as string
    const message = this.lookUp(key, values)
    return message ? textOf(message, values, preferences) : this.textForMissing(key, given, values, preferences)
  }

  /** i18next takes a default text as the second argument, and the values to print under `replace`. */
  override valuesOf (given: unknown, more: unknown): Values {
    const isDefaultText = typeof given === 'string' && toNumber(given) === undefined
    const values = isDefaultText ? { defaultValue: given, ...toValues(more) } : toValues(given)
    return typeof values.replace === 'object' ? { ...values, ...values.replace } : values
  }

  override lookUp (key: unknown, values: Values): Message | undefined {
    const { context, ordinal, ns } = values
    const isPlainCall = context === undefined && ordinal === undefined && ns === undefined && !Array.isArray(key)
    if (isPlainCall) return this.find(key)
    return this.#firstOf([key].flat().flatMap(one => this.#candidates(stringify(one), values)), values)
  }

  override forget (): void {
    super.forget()
    for (const variants of this.#variants) variants.clear()
  }

  /** A value may complete a name. If it chooses the namespace too, that must be one that browsers may see. */
  protected override referenceFinder (key: string): FindReference {
    const { isPublicKey = () => true } = this.options
    return (name, values, fixed) => {
      const namesNamespace = fixed.isWhole || dottedKey(`${fixed.start}_`).includes('.')
      const mayReach = (target: string): boolean =>
        namesNamespace || firstNameOf(target) === firstNameOf(key) || isPublicKey(target)
      return this.#firstOf(referenceCandidates(name, key, this.options).filter(mayReach), values)
    }
  }

  protected override standIn (key: unknown, given: unknown, values: Values): Message {
    const lastKey: unknown = Array.isArray(key) ? key.at(-1) : key
    const defaultText = this.#defaultText(values)
    return super.standIn(lastKey, defaultText === undefined ? given : { _: defaultText })
  }

  #candidates (key: string, { ns }: Values): string[] {
    const inNamespaces = [ns].flat().flatMap(name => typeof name === 'string' ? dottedKey(`${name}:${key}`) : [])
    return [...inNamespaces, ...keyCandidates(key, this.options)]
  }

  #firstOf (keys: readonly string[], values: Values): Message | undefined {
    for (const key of keys) {
      const message = this.#variantOf(key, values) ?? this.#plain(key)
      if (message) return message
    }
    return undefined
  }

  /** `find` would also try the key in the default namespace, ahead of the candidates that come before that. */
  #plain (key: string): Message | undefined {
    if (this.options.mayHave?.(key) === false) return undefined
    const isThere = this.chain.some(catalog => catalog.phrases.get(key) != null || translates(catalog, key))
    return isThere ? this.find(key) : undefined
  }

  /** A locale's own phrase without the context beats a fallback's phrase with it, as in i18next. */
  #variantOf (key: string, values: Values): Message | undefined {
    if (values.context === undefined && values.ordinal === undefined) return undefined
    for (const [position, catalog] of this.chain.entries()) {
      const candidates = suffixesFor(values, catalog.language).map(suffix => key + suffix)
      const found = candidates.find(candidate => isFilled(catalog.phrases.get(candidate)))
      if (found !== undefined) {
        const variants = this.#variants[position] as Map<string, Message>
        if (!variants.has(found)) variants.set(found, this.phrase(catalog, found, []) as Message)
        return variants.get(found)
      }
      if (translates(catalog, key)) break
    }
    return undefined
  }

  #defaultText (values: Values): string | undefined {
    const count = countOf(values)
    const suffixes = count === undefined ? [] : pluralSuffixes(count, values.ordinal === true, this.language)
    const texts = [...suffixes, ''].map(suffix => ownValue(values, `defaultValue${suffix}`))
    return texts.find(text => typeof text === 'string')
  }

  /** For `returnObjects` and `joinArrays`: the phrases below a key, each rendered. */
  #group (key: string, values: Values, preferences: Preferences): unknown {
    const { returnObjects, joinArrays, ...rest } = values
    for (const start of this.#candidates(stringify(key), values).map(candidate => `${candidate}.`)) {
      const members = this.chain.map(({ phrases }) => [...phrases.keys()].filter(member => member.startsWith(start)))
      const names = members.find(keys => keys.length > 0)?.map(member => member.slice(start.length))
      if (!names) continue
      const render = (name: string): string => this.t(start + name, { ...rest, ns: undefined }, undefined, preferences)
      const group = toPlain(nest(new Map(names.map(name => [name, render(name)])), name => name.split('.')))
      if (Array.isArray(group) && typeof joinArrays === 'string') return group.join(joinArrays)
      return returnObjects === true ? group : undefined
    }
    return undefined
  }
}

function firstNameOf (key: string): string {
  return key.split('.', 1).join()
}

/** The endings that a call's context and ordinal add to its key, in the order that i18next tries them. */
function suffixesFor (values: Values, language: Language): string[] {
  const { context } = values
  const count = countOf(values)
  const isOrdinal = values.ordinal === true
  const plurals = count === undefined ? [] : pluralSuffixes(count, isOrdinal, language)
  const hasContext = (typeof context === 'string' && context !== '') || typeof context === 'number'
  const withContext = hasContext ? [...plurals, ''].map(suffix => `_${context}${suffix}`) : []
  // With no ordinal form the plain phrase answers, never a cardinal one.
  return isOrdinal && count !== undefined ? [...withContext, ...plurals, ''] : withContext
}

function pluralSuffixes (count: number, isOrdinal: boolean, language: Language): string[] {
  if (!isOrdinal) return [...count === 0 ? ['_zero'] : [], `_${language.categoryOf(count)}`]
  const category = ordinalRules(language).select(count)
  return [`_ordinal_${category}`, `_${category}`]
}
