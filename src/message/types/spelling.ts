// TypeScript 7 looks for "Did you mean" only among 1,000 keys or fewer, so a misspelt key is offered its neighbours.

type CharactersOf<Text, Found = never> =
  Text extends `${infer First}${infer Rest}` ? CharactersOf<Rest, Found | First | Uppercase<First>> : Found

type Character = CharactersOf<'abcdefghijklmnopqrstuvwxyz0123456789._-:/ '>

type Swapped<First extends string, Rest> =
  Rest extends `${infer Second}${infer Last}` ? `${Second}${First}${Last}` : never

/** Its first character is left out, replaced, swapped with the next, or has another before it. */
type EditedAtStart<Text extends string> =
  | `${Character}${Text}`
  | (Text extends `${infer First}${infer Rest}` ? `${Character | ''}${Rest}` | Swapped<First, Rest> : never)

/** Those of `Keys` that are `Start` and then `Text` with one typing mistake. */
export type Neighbours<Keys, Start extends string, Text extends string, Found = never> =
  Extract<`${Start}${EditedAtStart<Text>}`, Keys> extends infer Here
    ? Text extends `${infer First}${infer Rest}`
      ? Neighbours<Keys, `${Start}${First}`, Rest, Found | Here>
      : Found | Here
    : never
