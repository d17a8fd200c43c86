// The further keys that i18next's suffixes and namespaces give. Each type takes the variables by key.
import type { Category } from '../plurals/language.js'

type FormNumber = 0 | 1 | 2 | 3 | 4 | 5

/** `place` for `place_ordinal_two`, and `cat` for `cat_plural` or `cat_0`. */
type CountedStem<Key> =
  Key extends `${infer Stem}_ordinal_${Category}` ? Stem
    : Key extends `${infer Stem}_${'plural' | FormNumber}` ? Stem : never

/** `a` and `a_b` for `a_b_c`: any of its endings may be a context. */
type ContextStem<Key, Start extends string = ''> =
  Key extends `${infer Name}_${infer Rest}` ? `${Start}${Name}` | ContextStem<Rest, `${Start}${Name}_`> : never

type WithCounted<Keys> = Keys & {
  [Key in keyof Keys as Exclude<CountedStem<Key>, keyof Keys>]: Keys[Key] | 'smart_count'
}

type WithContexts<Keys> = Keys & {
  [Key in keyof Keys as Exclude<ContextStem<Key>, keyof Keys>]: Keys[Key] | 'context'
}

/** `views:live.title` and `views/live:title` for `views.live.title`. */
type ColonKey<Key> = Key extends `${infer First}.${infer Rest}`
  ? `${First}:${Rest}` | (Rest extends `${infer Second}.${infer Last}` ? `${First}/${Second}:${Last}` : never)
  : never

type WithColons<Keys> = Keys & { [Key in keyof Keys as ColonKey<Key>]: Keys[Key] }

export type WithI18nextKeys<Keys> = WithColons<WithContexts<WithCounted<Keys>>>

type Dotted<Name> = Name extends `${infer First}/${infer Rest}` ? `${First}.${Dotted<Rest>}` : Name & string

/** The keys of the default namespace also stand without it. */
export type WithDefaultNamespace<Keys, Namespace> = Keys & {
  [Key in keyof Keys as Key extends `${Dotted<Namespace>}.${infer Rest}` ? Exclude<Rest, keyof Keys> : never]: Keys[Key]
}
