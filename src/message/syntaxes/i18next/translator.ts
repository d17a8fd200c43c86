import { detachString } from '../../../common/cache.js'
import { escapeHtml } from '../../escape.js'
import { dottedKey, keyCandidates, nest, toPlain, withPrefix } from '../../keys.js'
import { isFilled, type Message, textOf } from '../../message.js'
import { type Escaping, NO_ESCAPING } from '../../output.js'
import type { Language } from '../../plurals/language.js'
import { translates } from '../../plurals/named-forms.js'
import type { Preferences } from '../../preferences.js'
import { limitRepeats } from '../../repeats.js'
import {
  type Chain, partsOf, type Renderer, textOfStandIn, Translator, type TranslatorOptions
} from '../../translator.js'
import { countOf, ownValue, stringify, toNumber, toValues, type Values } from '../../values.js'
import type { FindReference } from '../compile.js'
import type { Interpolation } from '../template.js'
import { type Group, Groups, mapTexts } from './groups.js'
import { referenceCandidates } from './references.js'
import { applyReplace } from './replace.js'
import { allSuffixes, contextSuffixes, pluralSuffixes } from './suffixes.js'
import { withVersion4Keys } from './version-3.js'

/** i18next also escapes a slash. */
const I18NEXT_ESCAPING: Escaping = {
  value: (value, isRaw) => isRaw === true ? stringify(value) : escapeHtml(value).replaceAll('/', '&#x2F;')
}

/** Adds what i18next's `t` reads from its arguments: contexts, ordinals, namespaces, defaults and lists of keys. */
export class I18nextTranslator extends Translator {
  /** For each catalog of the chain, the phrases that a context or an ordinal has led to. */
  readonly #variants: Array<Map<string, Message>>
  /** For each catalog of the chain, once a call has needed them. */
  #groups: Groups[] | undefined

  constructor (language: Language, chain: Chain, options: TranslatorOptions) {
    const catalogs = chain.map(catalog => withVersion4Keys(catalog, chain))
    super(language, catalogs, { ...options, hasColonNamespaces: true, prefersPlainPhrase: true })
    this.#variants = chain.map(() => new Map<string, Message>())
  }

  override t (shortKey: string, given: unknown, more: unknown, preferences: Preferences, wanted?: Escaping): string {
    if (shortKey as unknown == null) return ''
    const other = this.#otherLocale(given, more, preferences)
    if (other) return other.translator.t(shortKey, given, more, other.preferences, wanted)

    const values = valuesOf(given, more)
    const key = this.#wholeKey(shortKey, values, preferences)
    const escaping = wanted ?? this.#escapingFor(values)
    const asksForGroup = values.returnObjects === true || values.joinArrays !== undefined
    const group = asksForGroup ? this.#group(key, values, preferences, escaping) : undefined
    return group === undefined ? this.#text(key, given, values, preferences, escaping) : group as string
  }

  override parts (shortKey: string, given: unknown, more: unknown, preferences: Preferences): unknown[] {
    if (shortKey as unknown == null) return []
    const other = this.#otherLocale(given, more, preferences)
    if (other) return other.translator.parts(shortKey, given, more, other.preferences)

    const values = valuesOf(given, more)
    const key = this.#wholeKey(shortKey, values, preferences)
    return partsOf(this.#lookUp(key, values) ?? this.#standIn(key, given, values), values, preferences)
  }

  override forget (): void {
    super.forget()
    this.#groups = undefined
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

  #otherLocale (given: unknown, more: unknown, preferences: Preferences): Renderer | undefined {
    const { lng } = toValues(typeof given === 'string' ? more : given)
    if (typeof lng !== 'string') return undefined
    const { otherLocale, onUnsupported } = this.options
    if (!otherLocale && lng !== this.language.locales[0]) onUnsupported?.('lng')
    return otherLocale?.(lng, preferences)
  }

  /** A call's own prefix replaces the Polyglot's. */
  #wholeKey (key: string, values: Values, preferences: Preferences): string {
    const unsupported = unsupportedIn(key, values)
    if (unsupported !== undefined) this.options.onUnsupported?.(unsupported)
    return withPrefix(typeof values.keyPrefix === 'string' ? values.keyPrefix : preferences.keyPrefix, key)
  }

  #escapingFor ({ interpolation }: Values): Escaping {
    const ofCall = (interpolation as Interpolation | null | undefined)?.escapeValue
    return (ofCall ?? this.options.interpolation?.escapeValue) === true ? I18NEXT_ESCAPING : NO_ESCAPING
  }

  #text (key: unknown, given: unknown, values: Values, preferences: Preferences, escaping: Escaping): string {
    const message = this.#lookUp(key, values)
    if (message) return textOf(message, values, preferences, escaping)
    return textOfStandIn(this.#standIn(key, given, values), key, values, preferences, escaping)
  }

  #lookUp (key: unknown, values: Values): Message | undefined {
    const { context, ordinal, ns } = values
    const isPlainCall = context === undefined && ordinal === undefined && ns === undefined && !Array.isArray(key)
    return isPlainCall ? this.find(key) : this.#firstOf(this.#candidates(key, values), values)
  }

  #standIn (key: unknown, given: unknown, values: Values): Message {
    const lastKey: unknown = Array.isArray(key) ? key.at(-1) : key
    const defaultText = [...pluralSuffixes(values, this.language), '']
      .map(suffix => ownValue(values, `defaultValue${suffix}`))
      .find(text => typeof text === 'string')
    return this.standIn(lastKey, defaultText === undefined ? given : { _: defaultText })
  }

  #candidates (keys: unknown, { ns }: Values): string[] {
    const named = [ns].flat().filter(name => typeof name === 'string')
    // Each key is tried in each namespace. Keeping only those that exist stops a client's lists from multiplying.
    const hasList = Array.isArray(keys) || Array.isArray(ns)
    const namespaces = hasList ? this.#existingNamespaces(named) : named
    return [keys].flat().map(stringify).flatMap(key =>
      [...namespaces.map(name => dottedKey(`${name}:${key}`)), ...keyCandidates(key, this.options)])
  }

  #existingNamespaces (names: readonly string[]): string[] {
    const dotted = new Set(names.map(name => name.replaceAll('/', '.')))
    return [...dotted].filter(name => this.#allGroups().some(groups => groups.has(name)))
  }

  #allGroups (): Groups[] {
    return (this.#groups ??= this.chain.map(catalog => new Groups(catalog)))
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
    // With no ordinal form the plain phrase answers, never a cardinal one.
    const suffixesOf = values.ordinal === true && countOf(values) !== undefined ? allSuffixes : contextSuffixes
    for (const [position, catalog] of this.chain.entries()) {
      const candidates = suffixesOf(values, catalog.language).map(suffix => key + suffix)
      const found = candidates.find(candidate => isFilled(catalog.phrases.get(candidate)))
      if (found !== undefined) {
        const variants = this.#variants[position] as Map<string, Message>
        if (!variants.has(found)) {
          const keptKey = detachString(found)
          variants.set(keptKey, this.phrase(catalog, keptKey, []) as Message)
        }
        return variants.get(found)
      }
      if (translates(catalog, key)) break
    }
    return undefined
  }

  /** For `returnObjects` and `joinArrays`: the phrases below a key, or else the call's default, each rendered. */
  #group (key: unknown, values: Values, preferences: Preferences, escaping: Escaping): unknown {
    const { returnObjects, joinArrays, defaultValue } = values
    const found = this.#findGroup(key, values)
    if (found === 'phrase') return undefined
    const ofMember = { ...values, ns: undefined, defaultValue: undefined }
    let group: unknown
    if (found) {
      const render = (member: string): string | null => {
        const message = this.#lookUp(member, ofMember)
        return message ? textOf(message, ofMember, preferences, escaping) : null
      }
      group = toPlain(nest(new Map(found.members.map(member => [member.slice(found.key.length + 1), render(member)]))))
    } else if (typeof defaultValue === 'object' && defaultValue !== null && !this.#lookUp(key, values)) {
      const admit = limitRepeats()
      const render = (text: string): string =>
        textOfStandIn(this.compileUnchecked(text, admit), key, values, preferences, escaping)
      group = mapTexts(defaultValue, render)
    }
    if (Array.isArray(group) && typeof joinArrays === 'string') {
      return group.map(member => stringify(member ?? '')).join(joinArrays)
    }
    return returnObjects === true ? group : undefined
  }

  #findGroup (key: unknown, values: Values): Group | 'phrase' | undefined {
    for (const candidate of this.#candidates(key, values)) {
      for (const groups of this.#allGroups()) {
        const found = groups.find(candidate, values)
        if (found !== undefined) return found
      }
    }
    return undefined
  }
}

/** i18next takes a default text as the second argument, and the values to print under `replace`. */
function valuesOf (given: unknown, more: unknown): Values {
  const isDefaultText = typeof given === 'string' && toNumber(given) === undefined
  const values = isDefaultText ? { defaultValue: given, ...toValues(more) } : toValues(given)
  return applyReplace(values)
}

function unsupportedIn (key: unknown, values: Values): string | undefined {
  if (typeof key === 'function') return 't($ => $.key)'
  if (values.returnDetails === true) return 'returnDetails'
  if (values.postProcess !== undefined) return 'postProcess'
  return (values.lngs ?? values.fallbackLng) === undefined ? undefined : 'lngs or fallbackLng in a call'
}

function firstNameOf (key: string): string {
  return key.split('.', 1).join()
}
