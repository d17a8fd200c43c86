// Reads the names of a phrase's variables from its literal type. `smart_count` stands for "needs a count".

type Space = ' ' | '\n' | '\t'
type TrimEnd<Text> = Text extends `${infer Rest}${Space}` ? TrimEnd<Rest> : Text
type Trim<Text> = Text extends `${Space}${infer Rest}` ? Trim<Rest> : TrimEnd<Text>
type Before<Text, Mark extends string> = Text extends `${infer Start}${Mark}${string}` ? Start : Text
type Word<Text> = Text extends '' | `${string}${Space | '"' | ':' | '{'}${string}` ? never : Text

type PolyglotVariables<Text, Found = never> =
  Text extends `${string}%{${infer Name}}${infer Rest}` ? PolyglotVariables<Rest, Found | Name> : Found

type I18nextName<Inside> = Trim<Before<Before<Inside extends `-${infer Rest}` ? Rest : Inside, ','>, '.'>>
type I18nextVariables<Text, Found = never> = Text extends `${string}{{${infer Inside}}}${infer Rest}`
  ? I18nextVariables<Rest, Found | I18nextName<Trim<Inside>>>
  : Found

// ICU braces alternate between arguments and branches, so `one {item}` holds no variable.
type Flip<Flag> = Flag extends true ? false : true
type AfterClosing<Text, InText> = Text extends `${string}}${infer Rest}` ? AfterClosing<Rest, Flip<InText>> : InText
type IcuArguments<Text, InText = true, Found = never> = Text extends `${infer Start}{${infer Rest}`
  ? AfterClosing<Start, InText> extends true
    ? IcuArguments<Rest, false, Found | Word<Trim<Before<Before<Rest, '}'>, ','>>>>
    : IcuArguments<Rest, true, Found>
  : Found

/** Quoted braces would be miscounted, so such a phrase asks for nothing. */
type IcuVariables<Text> = Text extends `${string}'${'{' | '}'}${string}` ? never : IcuArguments<Text>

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

export type VariablesOf<Phrase, Syntax> =
  Phrase extends string ? TextVariables<Phrase, Syntax>
    : '$variables' extends keyof Phrase ? NonNullable<Phrase['$variables']>
      : Phrase extends { $icu: infer Source } ? IcuVariables<Source>
        : Phrase extends { single_value: infer One, plural_value: infer Other }
          ? VariablesOf<One | Other, Syntax> | 'smart_count'
          : Phrase extends { value: infer Text } ? VariablesOf<Text, Syntax> : never

type Placeholders<Text, Found = never> =
  Text extends `${string}{${infer Name}}${infer Rest}` ? Placeholders<Rest, Found | Name> : Found

/** A noun of `dt` needs its own count where the template prints that, and else the plain count. */
export type DtVariables<Template, Names = Placeholders<Template>, Name = Names> =
  Name extends `${infer Noun}:plural` ? (`${Noun}Count` extends Names ? never : `${Noun}Count?`) : Name
