import type { ListedPhrase } from './rows.js'

/** Matches the characters that the search ignores: direction marks, joiners, soft hyphens and the Arabic tatweel. */
const IGNORED_CHARACTERS = /[\p{Default_Ignorable_Code_Point}\u0640]/gu
/**
 * Matches the accents and vowel marks that the search ignores, such as the accent in `é`. Only scripts that are
 * readable without their marks are listed. Devanagari, Thai and Japanese are left out, because there a mark makes a
 * different letter.
 */
const OPTIONAL_MARKS = /(?<=[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}])\p{M}+/gu
/**
 * Letters that the search treats as equal to another spelling, such as Ø and O. There are two kinds:
 * - Letters that Unicode normalization does not split into a base letter and an accent, such as Ø.
 * - Letters that different keyboard layouts type as different characters, such as the Persian and the Arabic kaf.
 */
const PLAIN_LETTERS = new Map([
  ['Ø', 'O'], ['Ł', 'L'], ['Đ', 'D'], ['Ħ', 'H'], ['Æ', 'AE'], ['Œ', 'OE'], ['’', "'"],
  ['\u0671', '\u0627'], // Alef wasla → alef
  ['\u0649', '\u064A'], // Alef maksura → Arabic yeh
  ['\u06CC', '\u064A'], // Persian yeh → Arabic yeh
  ['\u06A9', '\u0643'] // Persian kaf → Arabic kaf
])
const VARIANT_LETTERS = new RegExp(`[${[...PLAIN_LETTERS.keys()].join('')}]`, 'g')

/** Caches the normalized text of each phrase, because normalizing all phrases on every keystroke is too slow. */
const normalizedTexts = new WeakMap<ListedPhrase, string>()

/**
 * Normalizes text for searching, so that case, accents and invisible characters do not matter: `Straße` matches
 * `strasse`.
 */
function normalizeForSearch (text: string): string {
  const bare = text.normalize('NFKD').replace(IGNORED_CHARACTERS, '').replace(OPTIONAL_MARKS, '')
  // Ignore case. The result is in upper case, because some letters that differ in lower case have the same upper case:
  // ß and ss both become SS, ς and σ become Σ, and ı and i become I.
  const caseless = bare.toLowerCase().toUpperCase()
  // Recompose the characters that NFKD split up. Otherwise, a search for the Japanese か would match が, which splits
  // into か plus a mark. Likewise, the Korean 하 would match 한.
  return caseless.replace(VARIANT_LETTERS, letter => PLAIN_LETTERS.get(letter) as string).normalize('NFC')
}

/**
 * Joins a phrase's keys, translations and source texts into one string to search in. They are separated by line breaks,
 * which a query cannot contain. So a match cannot start in a key and end in a translation, for example.
 */
function joinSearchableTexts ({ rows }: ListedPhrase): string {
  return rows.flatMap(({ key, text, original }) => [key, text, original]).join('\n')
}

function getNormalizedText (phrase: ListedPhrase): string {
  const normalized = normalizedTexts.get(phrase) ?? normalizeForSearch(joinSearchableTexts(phrase))
  normalizedTexts.set(phrase, normalized)
  return normalized
}

/** Returns a predicate that tests whether a phrase contains `query` in its key, its translation or its source text. */
export function createSearchFilter (query: string): (phrase: ListedPhrase) => boolean {
  if (query === '') return () => true
  const wanted = normalizeForSearch(query)
  // Normalizing removes accents and invisible characters. If the query consists only of such characters, nothing would
  // be left to search for. So search the unnormalized text for the query exactly as it was typed.
  if (wanted === '' || /^\p{M}+$/u.test(query)) return phrase => joinSearchableTexts(phrase).includes(query)
  return phrase => getNormalizedText(phrase).includes(wanted)
}
