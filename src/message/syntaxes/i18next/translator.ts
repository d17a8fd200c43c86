import { detachString } from '../../../common/cache.js'
import { escapeHtml } from '../../escape.js'
import { toDottedKey, listKeyCandidates, nestKeys, treeToPlainObject, addKeyPrefix } from '../../keys.js'
import { isFilled, type Message, renderToText } from '../../message.js'
import { type Escaping, NO_ESCAPING } from '../../output.js'
import type { Language } from '../../plurals/language.js'
import { canTranslateKey } from '../../plurals/named-forms.js'
import type { Preferences } from '../../preferences.js'
import { createRepeatLimit } from '../../repeats.js'
import {
  type Chain, renderToParts, type Renderer, renderFallbackText, Translator, type TranslatorOptions
} from '../../translator.js'
import { readCount, getOwnValue, stringify, toNumber, toValues, type Values } from '../../values.js'
import type { FindReference } from '../compile.js'
import type { Interpolation } from '../template.js'
import { type NestedGroup, Groups, mapTexts } from './groups.js'
import { listReferenceCandidates } from './references.js'
import { applyReplace } from './replace.js'
import { listCallSuffixes, listContextSuffixes, listPluralSuffixes } from './suffixes.js'
import { withVersion4Keys } from './version-3.js'

/**
 * Escapes values as i18next's `escapeValue` option does: the usual HTML characters, plus `/`. The value of a raw
 * placeholder, written `{{- name}}`, is not escaped.
 */
const I18NEXT_ESCAPING: Escaping = {
  value: (value, isRaw) => isRaw === true ? stringify(value) : escapeHtml(value).replaceAll('/', '&#x2F;')
}

/**
 * Extends `Translator` with the features of i18next's `t`: contexts, ordinals, namespaces, default values and arrays of
 * keys.
 */
export class I18nextTranslator extends Translator {
  /** Caches the compiled phrases found through a `context` or `ordinal` option, in one map per catalog of the chain. */
  readonly #variants: Array<Map<string, Message>>
  /** Holds each catalog's index of nested objects, in fallback order. The indexes are built on first use. */
  #groups: Groups[] | undefined

  constructor (language: Language, chain: Chain, options: TranslatorOptions) {
    const catalogs = chain.map(catalog => withVersion4Keys(catalog, chain))
    super(language, catalogs, { ...options, hasColonNamespaces: true, prefersPlainPhrase: true })
    this.#variants = chain.map(() => new Map<string, Message>())
  }

  override t (
    unprefixedKey: string,
    given: unknown,
    more: unknown,
    preferences: Preferences,
    forcedEscaping?: Escaping
  ): string {
    if (unprefixedKey as unknown == null) return ''
    const other = this.#findOtherLocale(given, more, preferences)
    if (other) return other.translator.t(unprefixedKey, given, more, other.preferences, forcedEscaping)

    const values = readCallValues(given, more)
    const key = this.#buildFullKey(unprefixedKey, values, preferences)
    const escaping = forcedEscaping ?? this.#chooseEscaping(values)
    const asksForGroup = values.returnObjects === true || values.joinArrays !== undefined
    const group = asksForGroup ? this.#renderGroup(key, values, preferences, escaping) : undefined
    return group === undefined ? this.#renderText(key, given, values, preferences, escaping) : group as string
  }

  override parts (unprefixedKey: string, given: unknown, more: unknown, preferences: Preferences): unknown[] {
    if (unprefixedKey as unknown == null) return []
    const other = this.#findOtherLocale(given, more, preferences)
    if (other) return other.translator.parts(unprefixedKey, given, more, other.preferences)

    const values = readCallValues(given, more)
    const key = this.#buildFullKey(unprefixedKey, values, preferences)
    const message = this.#lookUp(key, values) ?? this.#compileFallbackText(key, given, values)
    return renderToParts(message, values, preferences)
  }

  override forget (): void {
    super.forget()
    this.#groups = undefined
    for (const variants of this.#variants) variants.clear()
  }

  /**
   * Returns the function that looks up the `$t()` references in the phrase at `key`.
   *
   * In `$t({{name}})`, user input chooses the whole key, and could reveal a private phrase. So that lookup is limited
   * to keys that are in the same namespace as `key`, or that are allowed to be sent to browsers.
   *
   * There is no such limit if the phrase itself names the namespace, as in `$t(role.{{name}})`.
   */
  protected override referenceFinder (key: string): FindReference {
    const { isPublicKey = () => true } = this.options
    return (name, values, fixed) => {
      const hasLiteralNamespace = fixed.isWhole || toDottedKey(`${fixed.start}_`).includes('.')
      const mayReach = (target: string): boolean =>
        hasLiteralNamespace || getFirstSegment(target) === getFirstSegment(key) || isPublicKey(target)
      return this.#findFirst(listReferenceCandidates(name, key, this.options).filter(mayReach), values)
    }
  }

  #findOtherLocale (given: unknown, more: unknown, preferences: Preferences): Renderer | undefined {
    const { lng } = toValues(typeof given === 'string' ? more : given)
    if (typeof lng !== 'string') return undefined
    const { otherLocale, onUnsupported } = this.options
    if (!otherLocale && lng !== this.language.locales[0]) onUnsupported?.('lng')
    return otherLocale?.(lng, preferences)
  }

  /**
   * Prepends the key prefix to `key`, and reports unsupported options. A `keyPrefix` option in the call replaces the
   * prefix that was set earlier, for example by `polyglot.with({ keyPrefix })`.
   */
  #buildFullKey (key: string, values: Values, preferences: Preferences): string {
    const unsupported = findUnsupportedOption(key, values)
    if (unsupported !== undefined) this.options.onUnsupported?.(unsupported)
    return addKeyPrefix(typeof values.keyPrefix === 'string' ? values.keyPrefix : preferences.keyPrefix, key)
  }

  #chooseEscaping ({ interpolation }: Values): Escaping {
    const callSetting = (interpolation as Interpolation | null | undefined)?.escapeValue
    return (callSetting ?? this.options.interpolation?.escapeValue) === true ? I18NEXT_ESCAPING : NO_ESCAPING
  }

  #renderText (key: unknown, given: unknown, values: Values, preferences: Preferences, escaping: Escaping): string {
    const message = this.#lookUp(key, values)
    if (message) return renderToText(message, values, preferences, escaping)
    return renderFallbackText(this.#compileFallbackText(key, given, values), key, values, preferences, escaping)
  }

  #lookUp (key: unknown, values: Values): Message | undefined {
    const { context, ordinal, ns } = values
    const isPlainCall = context === undefined && ordinal === undefined && ns === undefined && !Array.isArray(key)
    return isPlainCall ? this.find(key) : this.#findFirst(this.#listCandidates(key, values), values)
  }

  #compileFallbackText (key: unknown, given: unknown, values: Values): Message {
    const lastKey: unknown = Array.isArray(key) ? key.at(-1) : key
    const defaultText = [...listPluralSuffixes(values, this.language), '']
      .map(suffix => getOwnValue(values, `defaultValue${suffix}`))
      .find(text => typeof text === 'string')
    return this.standIn(lastKey, defaultText === undefined ? given : { _: defaultText })
  }

  #listCandidates (keys: unknown, { ns }: Values): string[] {
    const requestedNamespaces = [ns].flat().filter(name => typeof name === 'string')
    // Both the key and `ns` may be arrays, and every key is tried in every namespace. Two long arrays from a client
    // would cause quadratic work. So if either is an array, keep only the namespaces that exist in a catalog.
    const hasList = Array.isArray(keys) || Array.isArray(ns)
    const namespaces = hasList ? this.#filterExistingNamespaces(requestedNamespaces) : requestedNamespaces
    return [keys].flat().map(stringify).flatMap(key =>
      [...namespaces.map(name => toDottedKey(`${name}:${key}`)), ...listKeyCandidates(key, this.options)])
  }

  #filterExistingNamespaces (names: readonly string[]): string[] {
    const dotted = new Set(names.map(name => name.replaceAll('/', '.')))
    return [...dotted].filter(name => this.#getGroups().some(groups => groups.has(name)))
  }

  #getGroups (): Groups[] {
    return (this.#groups ??= this.chain.map(catalog => new Groups(catalog)))
  }

  #findFirst (keys: readonly string[], values: Values): Message | undefined {
    for (const key of keys) {
      const message = this.#findVariant(key, values) ?? this.#findExact(key)
      if (message) return message
    }
    return undefined
  }

  /**
   * Returns the message for exactly this key. Unlike `find`, it does not also try the default namespace (`common.ok`
   * for `ok`).
   * This keeps the caller's order of keys. If the caller tries `ok`, `shop.ok` and then `common.ok`, the first try must
   * not already return `common.ok`.
   */
  #findExact (key: string): Message | undefined {
    if (this.options.mayHave?.(key) === false) return undefined
    const exists = this.chain.some(catalog => catalog.phrases.get(key) != null || canTranslateKey(catalog, key))
    return exists ? this.find(key) : undefined
  }

  /**
   * Returns the phrase for the call's `context` or `ordinal` option, such as `friend_male` for
   * `t('friend', { context: 'male' })`.
   *
   * As in i18next, a phrase in the user's language beats a more specific phrase in a fallback language. Suppose that a
   * German user's catalog has only `friend`, and the English fallback has `friend_male`. This method then returns
   * `undefined`, and the caller uses the German `friend`.
   */
  #findVariant (key: string, values: Values): Message | undefined {
    if (values.context === undefined && values.ordinal === undefined) return undefined
    // For an ordinal such as "2nd place", try `place_ordinal_two`, `place_two` and finally plain `place`.
    // Plain `place` must be tried here and not left to the caller. The caller would treat the count as a quantity, and
    // select the form for "2 places".
    const listSuffixes = values.ordinal === true && readCount(values) !== undefined
      ? listCallSuffixes
      : listContextSuffixes
    for (const [position, catalog] of this.chain.entries()) {
      const candidates = listSuffixes(values, catalog.language).map(suffix => key + suffix)
      const found = candidates.find(candidate => isFilled(catalog.phrases.get(candidate)))
      if (found !== undefined) {
        const variants = this.#variants[position] as Map<string, Message>
        if (!variants.has(found)) {
          const copiedKey = detachString(found)
          variants.set(copiedKey, this.phrase(catalog, copiedKey, []) as Message)
        }
        return variants.get(found)
      }
      if (canTranslateKey(catalog, key)) break
    }
    return undefined
  }

  /**
   * Implements `returnObjects` and `joinArrays`. It renders every phrase nested under `key`, or every string in
   * `defaultValue` if the key is missing. Returns `undefined` if the call should be handled as a single phrase.
   */
  #renderGroup (key: unknown, values: Values, preferences: Preferences, escaping: Escaping): unknown {
    const { returnObjects, joinArrays, defaultValue } = values
    const found = this.#findGroup(key, values)
    if (found === 'phrase') return undefined
    const memberValues = { ...values, ns: undefined, defaultValue: undefined }
    let group: unknown
    if (found) {
      const render = (member: string): string | null => {
        const message = this.#lookUp(member, memberValues)
        return message ? renderToText(message, memberValues, preferences, escaping) : null
      }
      const texts = new Map(found.members.map(member => [member.slice(found.key.length + 1), render(member)]))
      group = treeToPlainObject(nestKeys(texts))
    } else if (typeof defaultValue === 'object' && defaultValue !== null && !this.#lookUp(key, values)) {
      const admit = createRepeatLimit()
      const render = (text: string): string =>
        renderFallbackText(this.compileUnchecked(text, admit), key, values, preferences, escaping)
      group = mapTexts(defaultValue, render)
    }
    if (Array.isArray(group) && typeof joinArrays === 'string') {
      return group.map(member => stringify(member ?? '')).join(joinArrays)
    }
    return returnObjects === true ? group : undefined
  }

  #findGroup (key: unknown, values: Values): NestedGroup | 'phrase' | undefined {
    for (const candidate of this.#listCandidates(key, values)) {
      for (const groups of this.#getGroups()) {
        const found = groups.find(candidate, values)
        if (found !== undefined) return found
      }
    }
    return undefined
  }
}

/**
 * Builds the values object from the arguments of `t`. It handles i18next's `t(key, 'Default text', values)` form, and
 * its `replace` option.
 */
function readCallValues (given: unknown, more: unknown): Values {
  const isDefaultText = typeof given === 'string' && toNumber(given) === undefined
  const values = isDefaultText ? { defaultValue: given, ...toValues(more) } : toValues(given)
  return applyReplace(values)
}

function findUnsupportedOption (key: unknown, values: Values): string | undefined {
  if (typeof key === 'function') return 't($ => $.key)'
  if (values.returnDetails === true) return 'returnDetails'
  if (values.postProcess !== undefined) return 'postProcess'
  return (values.lngs ?? values.fallbackLng) === undefined ? undefined : 'lngs or fallbackLng in a call'
}

function getFirstSegment (key: string): string {
  return key.split('.', 1).join()
}
