// Finds the keys that are one typo away from a misspelt key. TypeScript 7 searches for a "Did you mean" suggestion only
// in unions of up to 1,000 members, so a large catalog has to be narrowed down first.

/** Splits a string into its characters, and adds the upper case of each: `'ab'` → `'a' | 'A' | 'b' | 'B'`. */
type CharactersOf<Text, Found = never> =
  Text extends `${infer First}${infer Rest}` ? CharactersOf<Rest, Found | First | Uppercase<First>> : Found

type Character = CharactersOf<'abcdefghijklmnopqrstuvwxyz0123456789._-:/ '>

type Swapped<First extends string, Rest> =
  Rest extends `${infer Second}${infer Last}` ? `${Second}${First}${Last}` : never

/**
 * All strings that differ from `Text` by one edit at its start. `'ab'` gives `'xab'` (inserted), `'b'` (deleted),
 * `'xb'` (replaced) and `'ba'` (swapped), where `x` stands for any character.
 */
type EditedAtStart<Text extends string> =
  | `${Character}${Text}`
  | (Text extends `${infer First}${infer Rest}` ? `${Character | ''}${Rest}` | Swapped<First, Rest> : never)

/**
 * Finds the members of `Keys` that are one typo away from a misspelt key. The key is given in two pieces: `Start` is
 * taken to be correct, and `Text` may contain the typo.
 * `Neighbours<'shop.title' | 'home', 'shop.', 'titel'>` → `'shop.title'`.
 */
export type Neighbours<Keys, Start extends string, Text extends string, Found = never> =
  Extract<`${Start}${EditedAtStart<Text>}`, Keys> extends infer Here
    ? Text extends `${infer First}${infer Rest}`
      ? Neighbours<Keys, `${Start}${First}`, Rest, Found | Here>
      : Found | Here
    : never
