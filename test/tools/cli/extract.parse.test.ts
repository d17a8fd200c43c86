// .ci/run also runs this file on the oldest @babel/parser that we accept and on the newest.
import * as parser from '@babel/parser'
import t from 'tap'
import { parseCode } from '../../../src/tools/cli/extract/code/parse.js'

t.test('reads decorators and import attributes, in their new and their old spelling', async t => {
  for (const source of [
    "import a from './a.json' with { type: 'json' }\nexport @sealed class A { @dec accessor b = 1 }",
    "import a from './a.json' assert { type: 'json' }\n@sealed export class A { constructor (@Inject() b) {} }"
  ]) {
    t.equal(parseCode(source, 'a.ts', parser).program.body.at(-1).declaration.id.name, 'A')
    t.throws(() => parseCode(`${source}\n)`, 'a.ts', parser), { line: 3 })
  }
})
