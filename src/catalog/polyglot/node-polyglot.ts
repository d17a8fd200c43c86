import Polyglot from 'node-polyglot'
import { SharedLocale } from '../../common/error-codes.js'
import { foldTag } from '../../locale/tag.js'
import type { LocalePhrases } from '../phrases/locale-phrases.js'

/**
 * The members of node-polyglot that do not translate. They are the same for all Polyglots of a locale, so later ones
 * copy them from the first: node-polyglot's constructor is too slow to run for each request.
 */
export class NodePolyglot {
  declare readonly currentLocale: string
  declare readonly onMissingKey: ((...parameters: unknown[]) => unknown) | null
  declare readonly warn: unknown
  declare readonly tokenRegex: RegExp
  declare readonly pluralRules: unknown
  declare readonly locale: (other?: string) => string
  declare readonly extend: (phrases?: object | null, prefix?: string) => void
  declare readonly unset: (phrases?: object | string | null, prefix?: string) => void
  declare readonly replace: (phrases?: object | null) => void
  declare readonly clear: () => void
  readonly #phrases: LocalePhrases

  constructor (phrases: LocalePhrases, first: Members = membersFor(phrases)) {
    this.#phrases = phrases
    this.currentLocale = first.currentLocale
    this.onMissingKey = first.onMissingKey
    this.warn = first.warn
    this.tokenRegex = first.tokenRegex
    this.pluralRules = first.pluralRules
    this.locale = first.locale
    this.extend = first.extend
    this.unset = first.unset
    this.replace = first.replace
    this.clear = first.clear
  }

  // A getter, so that logging a Polyglot does not print its catalogs.
  get localePhrases (): LocalePhrases {
    return this.#phrases
  }

  get phrases (): Record<string, string> {
    return Object.fromEntries(this.#phrases.texts())
  }
}

// For `instanceof Polyglot`.
Object.setPrototypeOf(NodePolyglot.prototype, Polyglot.prototype)

type Members = Omit<NodePolyglot, 'localePhrases' | 'phrases'>

function membersFor (locale: LocalePhrases): Members {
  const { tag, setup: { settings: { interpolation, onMissingKey, pluralRules } } } = locale
  const original = new Polyglot({ locale: tag, interpolation, onMissingKey, pluralRules } as Polyglot.PolyglotOptions)
  const replace: Members['replace'] = phrases => {
    const replacements = locale.flatten(phrases)
    locale.change(own => {
      own.clear()
      for (const [key, phrase] of replacements) own.set(key, phrase)
    })
  }

  return {
    ...original as unknown as Members,
    locale (other) {
      if (other && foldTag(other) !== foldTag(tag)) throw new SharedLocale(tag)
      return tag
    },
    extend (phrases, prefix) {
      const added = locale.flatten(phrases, prefix)
      locale.change(own => { for (const [key, phrase] of added) own.set(key, phrase) })
    },
    unset (phrases, prefix) {
      const keys = typeof phrases === 'string' ? [phrases] : locale.flatten(phrases, prefix).keys()
      locale.change(own => { for (const key of keys) own.remove(key) })
    },
    replace,
    clear: () => { replace() }
  }
}
