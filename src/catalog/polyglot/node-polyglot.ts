import Polyglot from 'node-polyglot'
import { SharedLocale } from '../../common/error-codes.js'
import { foldTag } from '../../locale/tag.js'
import type { LocalePhrases } from '../phrases/locale-phrases.js'

/**
 * The base class that makes our Polyglot compatible with node-polyglot, by providing `extend`, `unset`, `locale` and so
 * on. The subclass `SharedPolyglot` adds the methods that translate.
 * node-polyglot's own constructor is too slow to run for each request, so it runs only once for each locale. Further
 * instances for that locale, such as those for other time zones, copy their members from the first instance.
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

  constructor (phrases: LocalePhrases, base: Members = createMembers(phrases)) {
    this.#phrases = phrases
    this.currentLocale = base.currentLocale
    this.onMissingKey = base.onMissingKey
    this.warn = base.warn
    this.tokenRegex = base.tokenRegex
    this.pluralRules = base.pluralRules
    this.locale = base.locale
    this.extend = base.extend
    this.unset = base.unset
    this.replace = base.replace
    this.clear = base.clear
  }

  // This is a getter so that logging a Polyglot does not print all its phrases. Loggers print an object's fields, but
  // skip the getters of its class.
  get localePhrases (): LocalePhrases {
    return this.#phrases
  }

  get phrases (): Record<string, string> {
    return Object.fromEntries(this.#phrases.collectTexts())
  }
}

// Inherit from node-polyglot's prototype, so that `request.polyglot instanceof Polyglot` is true.
Object.setPrototypeOf(NodePolyglot.prototype, Polyglot.prototype)

type Members = Omit<NodePolyglot, 'localePhrases' | 'phrases'>

function createMembers (locale: LocalePhrases): Members {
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
