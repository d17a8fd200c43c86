// Translation tools write each phrase as an object with its notes. Such an object loads as a group of phrases.

interface EntryFormat {
  readonly name: string
  /** The field that holds the text. */
  readonly text: string
  /** The other fields, as alternatives of a regular expression. */
  readonly notes: string
  /** Set where apps also use the text's field for groups of their own, as in `{ notFound: { message } }`. */
  readonly needsNotes?: boolean
  readonly converter: string
}

const FORMATS: readonly EntryFormat[] = [
  {
    name: "FormatJS's extracted messages",
    text: 'defaultMessage',
    notes: 'description|id|file|start|end|line|col|meta',
    converter: 'formatjs compile'
  },
  {
    name: 'Chrome extensions and Crowdin',
    text: 'message',
    notes: 'description|placeholders',
    needsNotes: true,
    converter: 'formatjs compile --format crowdin'
  },
  {
    name: "Transifex's structured JSON",
    text: 'string',
    notes: 'developer_comment|context|character_limit',
    needsNotes: true,
    converter: 'formatjs compile --format transifex'
  },
  {
    name: "Lokalise's structured JSON",
    text: 'translation',
    notes: 'notes|limit|tags',
    needsNotes: true,
    converter: 'formatjs compile --format lokalise'
  }
]

/** The share of a file's keys that must belong to entries. The rest may be metadata, such as `$schema`. */
const MIN_SHARE = 0.8
/** The number of entries that a file needs before it is reported as a format that looks like ordinary groups. */
const MIN_ENTRIES = 2

export interface Entries {
  /** The key of the first entry's text. */
  readonly key: string
  readonly message: string
  /** All the keys that belong to entries. */
  readonly keys: ReadonlySet<string>
}

/** Finds the files that consist of such entries. `prefixes` are the namespaces of the locale's files. */
export function findEntries (keys: readonly string[], prefixes: readonly string[]): Entries | undefined {
  for (const format of FORMATS) {
    const ending = `.${format.text}`
    if (!keys.some(key => key.endsWith(ending))) continue
    const found = [...groupByFile(keys, prefixes)].flatMap(([prefix, ofFile]) => findInFile(ofFile, prefix, format))
    const key = found.find(key => key.endsWith(ending))
    if (key === undefined) continue
    const [verb, escape] = format.needsNotes === true
      ? ['may be', ` If your code calls t('${key}'), the file is right: add a plain phrase to it to end this warning.`]
      : ['is', '']
    const message = `This file ${verb} in the format of ${format.name}. Each entry loads as a group, so ` +
      `t('${key.slice(0, -ending.length)}') prints its key. Replace each entry with the text of its ` +
      `"${format.text}", as "${format.converter}" does for ICU phrases.${escape}`
    return { key, message, keys: new Set(found) }
  }
  return undefined
}

function groupByFile (keys: readonly string[], prefixes: readonly string[]): Map<string, string[]> {
  const byPrefix = new Map<string, string[]>(['', ...prefixes].map(prefix => [prefix, []]))
  for (const key of keys) {
    const starts = [...key.matchAll(/\./g)].map(dot => key.slice(0, dot.index))
    const ofFile = byPrefix.get(starts.findLast(start => byPrefix.has(start)) ?? '') as string[]
    ofFile.push(key)
  }
  return byPrefix
}

function findInFile (keys: readonly string[], prefix: string, { text, notes, needsNotes }: EntryFormat): string[] {
  const ending = `.${text}`
  const ids = new Set(keys.filter(key => key.endsWith(ending)).map(key => key.slice(0, -ending.length)))
  // A `toast.json` of `{ message, description }` has two phrases, and no entry.
  ids.delete(prefix)
  const noteField = new RegExp(`\\.(?:${notes})(?=\\.|$)`, 'g')
  const findNoteOwner = (key: string): string | undefined =>
    [...key.matchAll(noteField)].map(({ index }) => key.slice(0, index)).find(id => ids.has(id))
  const isText = (key: string): boolean => key.endsWith(ending) && ids.has(key.slice(0, -ending.length))
  const found = keys.filter(key => isText(key) || findNoteOwner(key) !== undefined)
  if (needsNotes !== true) return found.length >= MIN_SHARE * keys.length ? found : []

  // An ordinary catalog may have groups of the same shape, so require that the file holds nothing else, and that
  // several entries have notes. Chrome names every locale's file `messages.json`, so that name replaces the notes.
  const annotatedIds = new Set(found.flatMap(key => findNoteOwner(key) ?? []))
  const entryCount = prefix === 'messages' ? ids.size : annotatedIds.size
  const isWholeFile = found.length >= keys.filter(key => !key.endsWith('$schema')).length
  return isWholeFile && entryCount >= MIN_ENTRIES ? found : []
}
