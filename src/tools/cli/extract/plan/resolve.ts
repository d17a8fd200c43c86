// Which key of the catalogs a call means, as the server would look it up.
import { keysOf } from '../../../authoring/lint/keys/forms.js'
import { dottedKey, keyCandidates } from '../../../../message/keys.js'
import { isFilled } from '../../../../message/message.js'
import { ORDINAL_SUFFIX } from '../../../../message/plurals/form-suffixes.js'
import type { Dialect } from '../../../../message/syntaxes/dialect.js'
import type { ProjectLocale } from '../../project.js'
import { I18NEXT_DEFAULT_NAMESPACE } from '../code/bindings.js'
import type { Call } from '../code/calls.js'
import { isComputed } from '../code/expressions.js'
import { addTo, keysStartingWith } from '../key-index.js'

export interface Lookup {
  readonly reference: ProjectLocale
  readonly dialect: Dialect
}

/** A key that the code needs. */
export interface Use {
  /** In full, with its namespace. */
  readonly key: string
  /** As its first call has it. */
  readonly written: string
  /** The keys under which the default locale has it. */
  readonly originals: readonly string[]
  /** What the default locale gets if it has none, by what each text adds to the key. */
  readonly texts: ReadonlyMap<string, string>
  /** If it is new and its default texts differ, the calls that give them. */
  readonly disputedBy: readonly Call[]
}

interface Mention extends Pick<Use, 'key' | 'written' | 'originals'> {
  readonly call: Call
}

export function resolveUses (calls: readonly Call[], lookup: Lookup): Use[] {
  const mentionsByKey = new Map<string, Mention[]>()
  for (const call of calls) {
    for (const mention of call.keys.map(written => resolve(written, call, lookup))) {
      addTo(mentionsByKey, mention.key, mention)
    }
  }
  return [...mentionsByKey.values()].map(useOf)
}

/** A text in the catalog wins over every call's own, so it is written only if they all agree. */
function useOf (mentions: readonly Mention[]): Use {
  const { key, written } = mentions[0] as Mention
  const originals = [...new Set(mentions.flatMap(mention => mention.originals))]
  const givers = mentions.map(({ call }) => call).filter(({ defaultTexts }) => defaultTexts.size > 0)
  const versions = new Set(givers.map(({ defaultTexts }) => JSON.stringify([...defaultTexts].sort())))
  const texts = givers[0]?.defaultTexts ?? new Map<string, string>()
  const isWritable = versions.size === 1 && [...texts.values()].every(text => isFilled(text) && !isComputed(text))
  const disputedBy = versions.size > 1 && originals.length === 0 ? givers : []
  return { key, written, originals, texts: isWritable ? texts : new Map(), disputedBy }
}

/** The keys that a call may mean, the likeliest first. */
export function candidatesFor (written: string, call: Call, lookup: Lookup): string[] {
  const { dialect } = lookup
  const anywhere = keyCandidates(written, call.isI18next ? { ...dialect, hasColonNamespaces: true } : dialect)
  const namespaces = dottedKey(written) === written ? namespacesFor(call, lookup) : []
  const inNamespaces = namespaces.map(namespace => `${namespace.replaceAll('/', '.')}.${written}`)
  // i18next looks nowhere else, though we do. A computed namespace may be none.
  const staysInside = call.isI18next && namespaces.length > 0 && !namespaces.some(isComputed)
  return staysInside ? inNamespaces : [...inNamespaces, ...anywhere]
}

/** Where a locale has one file, i18next reads all of it as `translation`. */
function namespacesFor ({ namespaces }: Call, { reference, dialect }: Lookup): string[] {
  const isWholeCatalog = (name: string): boolean => name === I18NEXT_DEFAULT_NAMESPACE &&
    dialect.defaultNamespace === undefined && reference.files.every(({ prefix }) => prefix === '') &&
    keysStartingWith(`${name}.`, reference).length === 0
  return namespaces.filter(name => !isWholeCatalog(name))
}

/** The keys, blank or not, of a phrase and of its plural forms. */
export function formKeysOf (key: string, own: ProjectLocale, { reference, dialect }: Lookup): string[] {
  const bases = dialect.suffixes ? [key, key + ORDINAL_SUFFIX] : [key]
  return bases.flatMap(base => keysOf(base, { dialect, own, reference }))
}

function resolve (written: string, call: Call, lookup: Lookup): Mention {
  const { reference } = lookup
  for (const key of candidatesFor(written, call, lookup)) {
    const originals = [
      ...formKeysOf(key, reference, lookup),
      ...call.readsGroup ? keysStartingWith(`${key}.`, reference) : [],
      ...call.readsVariants ? keysStartingWith(`${key}_`, reference) : []
    ]
    if (originals.length > 0) return { key, written, originals, call }
  }
  return { key: placeForNew(written, call, lookup), written, originals: [], call }
}

/** A namespace that the call names, else the default one. */
function placeForNew (written: string, call: Call, lookup: Lookup): string {
  const { reference: { files }, dialect } = lookup
  const candidates = candidatesFor(written, call, lookup)
  if ((dialect.hasColonNamespaces || call.isI18next) && dottedKey(written) !== written) return dottedKey(written)
  // For i18next itself, `shop.title` is a key of the default namespace even if there is a `shop.json`.
  const startsWithNamespace = !call.isI18next && files.some(({ prefix }) => written.startsWith(`${prefix}.`))
  return (candidates[0] !== written || startsWithNamespace ? candidates[0] : candidates.at(-1)) as string
}
