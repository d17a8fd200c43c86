export const SEVERITIES = {
  'invalid-file': 'error',
  'invalid-icu': 'error',
  'unknown-variable': 'error',
  'malformed-placeholder': 'error',
  'wrong-delimiter': 'error',
  'unknown-language': 'warning',
  'passed-over': 'warning',
  'dropped-variable': 'warning',
  'literal-one': 'warning',
  'too-few-forms': 'warning',
  'unsupported-format': 'warning',
  'missing-key': 'warning',
  'empty-key': 'warning',
  'surplus-key': 'warning'
} as const

export type Rule = keyof typeof SEVERITIES

export interface Problem {
  readonly rule: Rule
  readonly message: string
}
