// Parses JS, TS and JSX files with `@babel/parser`, which is an optional peer dependency.
import type * as Babel from '@babel/parser'
import type { Node } from '@babel/types'
import { InvalidFile, getThrownMessage, Misuse } from '../../../../common/error-codes.js'

export type Parser = Pick<typeof Babel, 'parse' | 'parseExpression'>

const BABEL_IS_MISSING = '"extract" reads source code with @babel/parser, which is optional. ' +
  'Install it: npm install --save-dev @babel/parser@7'

// Babel has two decorator plugins, and both are tried. Only `decorators-legacy` accepts TypeScript's parameter
// decorators, and only `decorators` accepts a decorator after `export`.
const DECORATORS = ['decorators-legacy', 'decorators']
// Each of these Babel plugins parses both `import … with { … }` and the older `import … assert { … }`. Both plugins are
// tried, because Babel 7.24 has only the first, and some later versions require the second.
const IMPORT_ATTRIBUTES = [['importAttributes', { deprecatedAssertSyntax: true }], 'deprecatedImportAssert']

export async function loadParser (): Promise<Parser> {
  return await import('@babel/parser').catch(() => {
    /* c8 ignore next -- tested on the packed package */
    throw new Misuse(BABEL_IS_MISSING)
  })
}

/**
 * Parses a source file. No single set of Babel plugins parses every file on every Babel version, so each combination is
 * tried in turn. Throws an error with the file and line if they all fail.
 */
export function parseCode (text: string, file: string, { parse }: Parser): Node {
  const failures: Array<{ error: unknown, line: number | undefined }> = []
  for (const decorators of DECORATORS) {
    for (const attributes of IMPORT_ATTRIBUTES) {
      const plugins = [...chooseLanguagePlugins(file), decorators, attributes, 'decoratorAutoAccessors']
      try {
        return parse(text, { sourceType: 'unambiguous', errorRecovery: true, plugins: plugins as Babel.ParserPlugin[] })
      } catch (error) {
        failures.push({ error, line: (error as { loc?: { line: number } }).loc?.line })
      }
    }
  }
  // Every attempt failed, so report the error with the highest line number. An attempt that failed higher up in the
  // file probably just lacked the Babel plugin for some valid syntax.
  const { error, line } = failures.reduce((best, next) => Number(next.line) <= Number(best.line) ? best : next)
  throw new InvalidFile(file, line, `The file does not parse: ${getThrownMessage(error)}`)
}

function chooseLanguagePlugins (file: string): string[] {
  // Do not enable JSX for a `.ts` file, because `<T>x` is a type assertion in such a file.
  if (/\.[cm]?ts$/i.test(file)) return ['typescript']
  if (/\.tsx$/i.test(file)) return ['typescript', 'jsx']
  return ['jsx']
}
