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

/** The variable name in the text between i18next's `{{` and `}}`: `'- user.name, uppercase'` → `'user'`. */
type I18nextName<Inside> = Trim<Before<Before<Inside extends `-${infer Rest}` ? Rest : Inside, ','>, '.'>>

type I18nextVariables<Text, Found = never> = Text extends `${string}{{${infer Inside}}}${infer Rest}`
  ? I18nextVariables<Rest, Found | I18nextName<Trim<Inside>>>
  : Found

// Negates a boolean type. The ICU types below use it to switch between "in text" and "in an argument" at a brace.
type Flip<Flag> = Flag extends true ? false : true

/**
 * Tracks whether a scan of an ICU message is in plain text (`true`) or inside an argument such as `{name}` (`false`).
 * `InText` is the state before `Text`, and the result is the state after it. Each `}` in `Text` flips the state.
 *
 * For example, after the `{` of `'{name} and '`, the scan is inside an argument. The `}` takes it back to plain text:
 * `AfterClosing<'name} and ', false>` → `true`.
 */
type AfterClosing<Text, InText> = Text extends `${string}}${infer Rest}` ? AfterClosing<Rest, Flip<InText>> : InText

/**
 * The argument names in an ICU message: `'{n, plural, one {item} other {{name}}}'` → `'n' | 'name'`.
 *
 * A `{` in plain text opens an argument, as in `{n, …`. A `{` inside an argument opens plain text again, as in
 * `one {item}`, so `item` is not a name. `InText` tracks which of the two applies.
 */
type IcuArguments<Text, InText = true, Found = never> = Text extends `${infer Start}{${infer Rest}`
  ? AfterClosing<Start, InText> extends true
    ? IcuArguments<Rest, false, Found | Word<Trim<Before<Before<Rest, '}'>, ','>>>>
    : IcuArguments<Rest, true, Found>
  : Found

/**
 * The variable names of an ICU message: `'Hi {name}'` → `'name'`.
 *
 * Exception: a message with a quoted brace, such as `Type '{' here`, gives `never`, so `t` requires no values for it.
 * ICU prints a quoted brace as text, but these types would mistake it for the start or end of an argument.
 */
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
 * The variable names of a phrase, however the phrase is stored. Each of these gives `'name'`:
 * - A string: `'Hi %{name}'`.
 * - An ICU phrase: `{ $icu: 'Hi {name}' }`.
 * - An object with a `value`: `{ value: 'Hi %{name}' }`. A plural has `single_value` and `plural_value` instead.
 * - An object that lists the names, as in a generated type file: `{ $variables: 'name' }`.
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
 * The variable names of a template passed to the phrase builder `dt`. In such a template, `{file:plural}` prints "file"
 * or "files", depending on the value `fileCount`.
 * - `'{file:plural}'` → `'fileCount?'`. The `?` means that the caller can pass either `fileCount` or `count`.
 * - `'{fileCount} {file:plural}'` → `'fileCount'`. The caller must pass `fileCount`, because `{fileCount}` prints it.
 */
export type DtVariables<Template, Names = Placeholders<Template>, Name = Names> =
  Name extends `${infer Noun}:plural` ? (`${Noun}Count` extends Names ? never : `${Noun}Count?`) : Name
