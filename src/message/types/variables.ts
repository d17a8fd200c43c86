// Extracts the names of a phrase's variables from its string literal type: `'Hi %{name}'` → `'name'`. The name
// `smart_count` in a result means that the phrase is a plural and needs a count.

type Space = ' ' | '\n' | '\t'
type TrimEnd<Text> = Text extends `${infer Rest}${Space}` ? TrimEnd<Rest> : Text
type Trim<Text> = Text extends `${Space}${infer Rest}` ? Trim<Rest> : TrimEnd<Text>
type Before<Text, Mark extends string> = Text extends `${infer Start}${Mark}${string}` ? Start : Text

/** `Text` if it can be the name of an ICU argument, or `never` if it is empty or has a space, `"`, `:` or `{`. */
type Word<Text> = Text extends '' | `${string}${Space | '"' | ':' | '{'}${string}` ? never : Text

type PolyglotVariables<Text, Found = never> =
  Text extends `${string}%{${infer Name}}${infer Rest}` ? PolyglotVariables<Rest, Found | Name> : Found

/** The variable in the content of an i18next placeholder: `'- user.name, uppercase'` → `'user'`. */
type I18nextName<Inside> = Trim<Before<Before<Inside extends `-${infer Rest}` ? Rest : Inside, ','>, '.'>>

type I18nextVariables<Text, Found = never> = Text extends `${string}{{${infer Inside}}}${infer Rest}`
  ? I18nextVariables<Rest, Found | I18nextName<Trim<Inside>>>
  : Found

// ICU braces alternate between arguments and branches, so `one {item}` holds no variable.
type Flip<Flag> = Flag extends true ? false : true

/** Toggles `InText` for each `}` in `Text`, to tell whether the end of `Text` is message text or inside an argument. */
type AfterClosing<Text, InText> = Text extends `${string}}${infer Rest}` ? AfterClosing<Rest, Flip<InText>> : InText

/**
 * The argument names in an ICU message: `'{n, plural, one {item} other {{name}}}'` → `'n' | 'name'`. Nested braces
 * alternate between arguments and message text, which `InText` tracks, so `{item}` is not read as an argument.
 */
type IcuArguments<Text, InText = true, Found = never> = Text extends `${infer Start}{${infer Rest}`
  ? AfterClosing<Start, InText> extends true
    ? IcuArguments<Rest, false, Found | Word<Trim<Before<Before<Rest, '}'>, ','>>>>
    : IcuArguments<Rest, true, Found>
  : Found

/** The variables of an ICU message. A message with a quoted brace, `'{'`, would be misread, so it requires none. */
type IcuVariables<Text> = Text extends `${string}'${'{' | '}'}${string}` ? never : IcuArguments<Text>

/** Guesses the syntax of a phrase from its placeholders, for an app that does not set `syntax` in `Register`. */
type GuessedSyntax<Text> =
  Text extends `${string}%{${string}` ? 'polyglot'
    : Text extends `${string}{${string},${string}other${string}{${string}` ? 'icu'
      : Text extends `${string}{{${string}` ? 'i18next' : 'icu'

type VariablesIn<Text, Syntax> =
  Syntax extends 'polyglot' ? PolyglotVariables<Text>
    : Syntax extends 'icu' ? IcuVariables<Text> : I18nextVariables<Text>

type SyntaxOf<Text, Registered> = Registered extends string ? Registered : GuessedSyntax<Text>

type TextVariables<Text, Syntax> =
  | (Text extends `${string}||||${string}` ? 'smart_count' : never)
  | (Text extends `${string}{${string}` ? VariablesIn<Text, SyntaxOf<Text, Syntax>> : never)

/**
 * The variable names of a phrase in any form: a string, an ICU phrase (`$icu`), an object with its text in `value` or
 * `single_value`, or an object that lists its `$variables`, as generated files and `dt` do.
 */
export type VariablesOf<Phrase, Syntax> =
  Phrase extends string ? TextVariables<Phrase, Syntax>
    : '$variables' extends keyof Phrase ? NonNullable<Phrase['$variables']>
      : Phrase extends { $icu: infer Source } ? IcuVariables<Source>
        : Phrase extends { single_value: infer One, plural_value: infer Other }
          ? VariablesOf<One | Other, Syntax> | 'smart_count'
          : Phrase extends { value: infer Text } ? VariablesOf<Text, Syntax> : never

type Placeholders<Text, Found = never> =
  Text extends `${string}{${infer Name}}${infer Rest}` ? Placeholders<Rest, Found | Name> : Found

/**
 * The variables of a `dt` template. `'{fileCount} {file:plural}'` → `'fileCount'`, which is required because it is
 * printed. `'{file:plural}'` → `'fileCount?'`, where `?` means that a plain `count` may be passed instead.
 */
export type DtVariables<Template, Names = Placeholders<Template>, Name = Names> =
  Name extends `${infer Noun}:plural` ? (`${Noun}Count` extends Names ? never : `${Noun}Count?`) : Name
