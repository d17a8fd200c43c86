import type { ParserPlugin } from '@babel/parser'
import type { Node } from '@babel/types'
import { readText } from '../../catalog/files/read.js'
import { InvalidFile, messageOf, Misuse } from '../../errors.js'

const BABEL_IS_MISSING = '"extract" reads source code with @babel/parser, which is optional. ' +
  'Install it: npm install --save-dev @babel/parser@7'

export async function parseCodeFile (file: string): Promise<Node> {
  const { parse } = await import('@babel/parser').catch(() => {
    /* c8 ignore next -- tested on the packed package */
    throw new Misuse(BABEL_IS_MISSING)
  })
  const { text } = await readText(file)
  const plugins: ParserPlugin[] = [...languagePlugins(file), 'decorators-legacy', 'decoratorAutoAccessors']
  try {
    return parse(text, { sourceType: 'unambiguous', errorRecovery: true, plugins })
  } catch (error) {
    const { loc } = error as { loc?: { line: number } }
    throw new InvalidFile(file, loc?.line, `The file does not parse: ${messageOf(error)}`)
  }
}

function languagePlugins (file: string): ParserPlugin[] {
  // In a `.ts` file, `<T>x` is a cast and not JSX.
  if (/\.[cm]?ts$/i.test(file)) return ['typescript']
  if (/\.tsx$/i.test(file)) return ['typescript', 'jsx']
  return ['jsx']
}
