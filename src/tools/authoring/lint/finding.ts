export type Severity = 'error' | 'warning'

/**
 * Lists every lint rule, in the order in which the report shows them. A new rule needs a row here and a check function:
 * - If the function checks one phrase, add it to `PHRASE_CHECKS` in ./phrase.ts.
 * - If the function checks a whole locale, add it to cli/check/inspect.ts.
 */
export const RULES = {
  'invalid-file': { severity: 'error', title: 'Files that do not load' },
  'invalid-icu': { severity: 'error', title: 'Invalid ICU' },
  'unknown-variable': { severity: 'error', title: 'Variables that are not in the default locale' },
  'malformed-placeholder': { severity: 'error', title: 'Malformed placeholders' },
  'wrong-delimiter': { severity: 'error', title: 'Wrong plural delimiters' },
  'foreign-syntax': { severity: 'warning', title: 'The syntax of another library' },
  'unread-format': { severity: 'warning', title: 'Files in a format that is not read' },
  'ignored-index': { severity: 'warning', title: 'Index files whose phrases are ignored' },
  'unknown-language': { severity: 'warning', title: 'Unknown languages' },
  'passed-over': { severity: 'warning', title: 'Names that are not a locale' },
  'dropped-variable': { severity: 'warning', title: 'Dropped variables' },
  'swallowing-apostrophe': { severity: 'warning', title: 'Apostrophes that escape what follows' },
  'unclosed-markup': { severity: 'warning', title: 'Unclosed markup' },
  'different-markup': { severity: 'warning', title: 'Markup that differs from the original' },
  'broken-reference': { severity: 'warning', title: 'References to a missing key' },
  'unread-reference': { severity: 'warning', title: 'References that are printed literally' },
  'only-spaces': { severity: 'warning', title: 'Translations of only spaces' },
  'blank-form': { severity: 'warning', title: 'Blank plural forms' },
  'missing-branch': { severity: 'warning', title: 'Missing ICU plural branches' },
  'literal-one': { severity: 'warning', title: 'A literal 1 that is also used for other counts' },
  'too-few-forms': { severity: 'warning', title: 'Too few plural forms' },
  'unsupported-format': { severity: 'warning', title: 'Unsupported formats' },
  'missing-key': { severity: 'warning', title: 'Missing keys' },
  'empty-key': { severity: 'warning', title: 'Empty keys' },
  'surplus-key': { severity: 'warning', title: 'Surplus keys' }
} as const satisfies Record<string, { severity: Severity, title: string }>

export type Rule = keyof typeof RULES

export const SEVERITIES = Object.fromEntries(
  Object.entries(RULES).map(([rule, { severity }]) => [rule, severity])
) as Readonly<Record<Rule, Severity>>

export interface Problem {
  readonly rule: Rule
  readonly message: string
}
