import type * as Babel from '@babel/parser'
import type { Node } from '@babel/types'
import { InvalidFile, messageOf, Misuse } from '../../../../common/error-codes.js'

export type Parser = Pick<typeof Babel, 'parse' | 'parseExpression'>

const BABEL_IS_MISSING = '"extract" reads source code with @babel/parser, which is optional. ' +
  'Install it: npm install --save-dev @babel/parser@7'

// TypeScript's experimental decorators may stand on a parameter, and the standard ones after `export`.
const DECORATORS = ['decorators-legacy', 'decorators']
// For `with { … }` and `assert { … }`. Babel 7.24 needs the first, and later ones know or demand the second.
const IMPORT_ATTRIBUTES = [['importAttributes', { deprecatedAssertSyntax: true }], 'deprecatedImportAssert']

export async function loadParser (): Promise<Parser> {
  return await import('@babel/parser').catch(() => {
    /* c8 ignore next -- tested on the packed package */
    throw new Misuse(BABEL_IS_MISSING)
  })
}

/** No one set of plugins reads every file on every Babel, so each is tried. */
export function parseCode (text: string, file: string, { parse }: Parser): Node {
  const failures: Array<{ error: unknown, line: number | undefined }> = []
  for (const decorators of DECORATORS) {
    for (const attributes of IMPORT_ATTRIBUTES) {
      const plugins = [...languagePlugins(file), decorators, attributes, 'decoratorAutoAccessors']
      try {
        return parse(text, { sourceType: 'unambiguous', errorRecovery: true, plugins: plugins as Babel.ParserPlugin[] })
      } catch (error) {
        failures.push({ error, line: (error as { loc?: { line: number } }).loc?.line })
      }
    }
  }
  // The attempt that came furthest names the real fault.
  const { error, line } = failures.reduce((best, next) => Number(next.line) <= Number(best.line) ? best : next)
  throw new InvalidFile(file, line, `The file does not parse: ${messageOf(error)}`)
}

function languagePlugins (file: string): string[] {
  // In a `.ts` file, `<T>x` is a cast and not JSX.
  if (/\.[cm]?ts$/i.test(file)) return ['typescript']
  if (/\.tsx$/i.test(file)) return ['typescript', 'jsx']
  return ['jsx']
}
