// Detects files in which each phrase is an object with a text and notes, such as
// `{ "hi": { "defaultMessage": "Hi" } }`. These formats are not supported: the object would load as a group, with the
// key `hi.defaultMessage` and not `hi`.

interface EntryFormat {
  readonly name: string
  /** The name of the field that holds the phrase's text, such as `defaultMessage`. */
  readonly text: string
  /** The names of the fields that hold notes, joined with `|` for use in a regular expression. */
  readonly notes: string
  /**
   * Set if the text field has a name that ordinary catalogs use too, such as `message` in `{ notFound: { message } }`.
   * The name alone then proves nothing. So the warning also requires note fields such as `description`, and says only
   * that the file "may be" in this format.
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
 * A file causes a warning only if at least this share of its keys belongs to one of the `FORMATS`. It is below 1
 * because the file may also have metadata, such as `$schema`.
 */
const MIN_SHARE = 0.8
/** For a format with `needsNotes`, a file causes a warning only if at least this many phrases are in the format. */
const MIN_ENTRIES = 2

export interface EntryFormatMatch {
  /** The full key of the first text in the unsupported format, such as `hello.defaultMessage`. */
  readonly key: string
  readonly message: string
  /** The keys of all texts and notes that are in the unsupported format. */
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
  // Do not take the whole file for one phrase with notes. A `toast.json` that holds `{ message, description }` has two
  // ordinary phrases, `toast.message` and `toast.description`.
  ids.delete(prefix)
  const noteField = new RegExp(`\\.(?:${notes})(?=\\.|$)`, 'g')
  const findNoteOwner = (key: string): string | undefined =>
    [...key.matchAll(noteField)].map(({ index }) => key.slice(0, index)).find(id => ids.has(id))
  const isText = (key: string): boolean => key.endsWith(ending) && ids.has(key.slice(0, -ending.length))
  const found = keys.filter(key => isText(key) || findNoteOwner(key) !== undefined)
  if (needsNotes !== true) return found.length >= MIN_SHARE * keys.length ? found : []

  // An ordinary catalog may also contain a group such as `{ message, description }`. So warn only if the whole file
  // consists of such groups, and several of them have a note field. A file named `messages.json` needs no note fields,
  // because that name already points to a Chrome extension.
  const annotatedIds = new Set(found.flatMap(key => findNoteOwner(key) ?? []))
  const entryCount = prefix === 'messages' ? ids.size : annotatedIds.size
  const isWholeFile = found.length >= keys.filter(key => !key.endsWith('$schema')).length
  return isWholeFile && entryCount >= MIN_ENTRIES ? found : []
}
