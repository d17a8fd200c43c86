// Detects files from tools that write each phrase as an object, such as `{ "hi": { "defaultMessage": "Hi" } }`.
// The plugin does not support these formats. It would read the example as the key `hi.defaultMessage`, so `t('hi')`
// would find nothing.

interface EntryFormat {
  readonly name: string
  /** The name of the field that holds the phrase's text, such as `defaultMessage`. */
  readonly text: string
  /** The other fields that may accompany the text (notes), as a regular expression such as `notes|limit|tags`. */
  readonly notes: string
  /**
   * Whether the format is only recognised if its phrases also have note fields, such as `description`.
   * This is set for a format that keeps its text in a field with a common name, such as `message`. An ordinary catalog
   * can contain `{ notFound: { message } }` too, so that field alone proves nothing.
   * Even with notes the match is uncertain, so the warning says that the file "may be" in this format.
   */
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

/**
 * The share of a file's keys that must fit FormatJS's format, as `hi.defaultMessage` does, before the plugin warns that
 * the format is unsupported. It is below 100% because the file may also have metadata, such as `$schema`.
 */
const MIN_SHARE = 0.8
/**
 * How many phrases like `{ message, description }` a file needs before the plugin warns that it may be in another
 * tool's format. A single such object could be a coincidence.
 */
const MIN_ENTRIES = 2

export interface EntryFormatMatch {
  /** The first key that comes from the unsupported format, such as `hello.defaultMessage`. */
  readonly key: string
  readonly message: string
  /** All keys that come from the unsupported format, such as `hello.defaultMessage` and `hello.description`. */
  readonly keys: ReadonlySet<string>
}

/**
 * Looks for files in one of the `FORMATS`, and describes the first format that is found. `keys` are all keys of a
 * locale, and `prefixes` are the key prefixes of its files, such as `shop` for `en/shop.json`.
 */
export function findEntryFormat (keys: readonly string[], prefixes: readonly string[]): EntryFormatMatch | undefined {
  for (const format of FORMATS) {
    const ending = `.${format.text}`
    if (!keys.some(key => key.endsWith(ending))) continue
    const found = [...groupByFile(keys, prefixes)].flatMap(([prefix, fileKeys]) => findInFile(fileKeys, prefix, format))
    const key = found.find(key => key.endsWith(ending))
    if (key === undefined) continue
    const [verb, wayOut] = format.needsNotes === true
      ? ['may be', ` If your code calls t('${key}'), the file is right: add a plain phrase to it to end this warning.`]
      : ['is', '']
    const message = `This file ${verb} in the format of ${format.name}. Each entry loads as a group, so ` +
      `t('${key.slice(0, -ending.length)}') prints its key. Replace each entry with the text of its ` +
      `"${format.text}", as "${format.converter}" does for ICU phrases.${wayOut}`
    return { key, message, keys: new Set(found) }
  }
  return undefined
}

function groupByFile (keys: readonly string[], prefixes: readonly string[]): Map<string, string[]> {
  const byPrefix = new Map<string, string[]>(['', ...prefixes].map(prefix => [prefix, []]))
  for (const key of keys) {
    const starts = [...key.matchAll(/\./g)].map(dot => key.slice(0, dot.index))
    const fileKeys = byPrefix.get(starts.findLast(start => byPrefix.has(start)) ?? '') as string[]
    fileKeys.push(key)
  }
  return byPrefix
}

function findInFile (keys: readonly string[], prefix: string, { text, notes, needsNotes }: EntryFormat): string[] {
  const ending = `.${text}`
  const ids = new Set(keys.filter(key => key.endsWith(ending)).map(key => key.slice(0, -ending.length)))
  // A file's top-level object never counts as a phrase in another tool's format. If `toast.json` contains just
  // `{ message, description }`, those are two ordinary phrases: `toast.message` and `toast.description`.
  ids.delete(prefix)
  const noteField = new RegExp(`\\.(?:${notes})(?=\\.|$)`, 'g')
  const findNoteOwner = (key: string): string | undefined =>
    [...key.matchAll(noteField)].map(({ index }) => key.slice(0, index)).find(id => ids.has(id))
  const isText = (key: string): boolean => key.endsWith(ending) && ids.has(key.slice(0, -ending.length))
  const found = keys.filter(key => isText(key) || findNoteOwner(key) !== undefined)
  if (needsNotes !== true) return found.length >= MIN_SHARE * keys.length ? found : []

  // One object such as `{ message, description }` can also occur in an ordinary catalog. So warn only if the whole file
  // consists of such objects, and at least two of them have a note field such as `description`.
  const annotatedIds = new Set(found.flatMap(key => findNoteOwner(key) ?? []))
  // In `messages.json`, objects without notes count too, because Chrome extensions use that file name.
  const entryCount = prefix === 'messages' ? ids.size : annotatedIds.size
  const isWholeFile = found.length >= keys.filter(key => !key.endsWith('$schema')).length
  return isWholeFile && entryCount >= MIN_ENTRIES ? found : []
}
