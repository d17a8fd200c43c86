import type { ListedPhrase } from './rows.js'

/** Direction marks, joiners, soft hyphens and Arabic's tatweel. */
const UNSEEN = /[\p{Default_Ignorable_Code_Point}\u0640]/gu
/** Only in scripts that are readable without them. In Devanagari, Thai or Japanese a mark makes another letter. */
const OPTIONAL_MARKS = /(?<=[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}])\p{M}+/gu
/** Letters that Unicode does not split into a plain one and a mark, and those that differ between keyboards. */
const PLAIN_LETTERS = new Map([
  ['Ø', 'O'], ['Ł', 'L'], ['Đ', 'D'], ['Ħ', 'H'], ['Æ', 'AE'], ['Œ', 'OE'], ['’', "'"],
  ['\u0671', '\u0627'], // Alef wasla
  ['\u0649', '\u064A'], // Alef maksura
  ['\u06CC', '\u064A'], // Persian yeh
  ['\u06A9', '\u0643'] // Persian kaf
])
const VARIANT_LETTERS = new RegExp(`[${[...PLAIN_LETTERS.keys()].join('')}]`, 'g')

/** Folding takes too long to repeat at each key that is typed. */
const foldedTexts = new WeakMap<ListedPhrase, string>()

/** One form for all spellings that a person takes for the same. */
function fold (text: string): string {
  const bare = text.normalize('NFKD').replace(UNSEEN, '').replace(OPTIONAL_MARKS, '')
  // Ending in upper case also joins ß with ss, ς with σ, and ı with i.
  const caseless = bare.toLowerCase().toUpperCase()
  // Composed again, so that か is no part of が, nor 하 of 한.
  return caseless.replace(VARIANT_LETTERS, letter => PLAIN_LETTERS.get(letter) as string).normalize('NFC')
}

/** A search field takes no line break, so no match spans two of these texts. */
function textsOf ({ rows }: ListedPhrase): string {
  return rows.flatMap(({ key, text, original }) => [key, text, original]).join('\n')
}

function foldedTextsOf (phrase: ListedPhrase): string {
  const folded = foldedTexts.get(phrase) ?? fold(textsOf(phrase))
  foldedTexts.set(phrase, folded)
  return folded
}

/** Gives the test of whether a phrase has `query` in a key, a text or an original. */
export function searchFor (query: string): (phrase: ListedPhrase) => boolean {
  if (query === '') return () => true
  const wanted = fold(query)
  // One who types only a mark or an unseen character is looking for that.
  if (wanted === '' || /^\p{M}+$/u.test(query)) return phrase => textsOf(phrase).includes(query)
  return phrase => foldedTextsOf(phrase).includes(wanted)
}
