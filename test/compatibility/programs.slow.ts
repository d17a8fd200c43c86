// Compiles the programs in `programs/` against the built package. They are written as users write them, so a change of
// the types that fails here breaks somebody's upgrade. Add to the programs, but do not adapt them.
import { relative } from 'node:path'
import t from 'tap'
import ts from 'typescript'
import { writeSetups } from './setups.js'

const OPTIONS = {
  strict: true,
  declaration: true,
  module: ts.ModuleKind.NodeNext,
  target: ts.ScriptTarget.ES2022,
  types: ['node']
}

const { cwd, setups } = await writeSetups(t)

// No file changes between setups, so each is parsed once.
const host = ts.createCompilerHost(OPTIONS)
const parse = host.getSourceFile
const parsed = new Map()
host.getSourceFile = (path, ...rest) => {
  if (!parsed.has(path)) parsed.set(path, parse(path, ...rest))
  return parsed.get(path)
}

function describeError ({ file, start, messageText }) {
  const line = file.getLineAndCharacterOfPosition(start).line + 1
  return `${relative(cwd, file.fileName)}:${line}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`
}

for (const { title, roots } of setups) {
  t.test(title, async t => {
    const program = ts.createProgram(roots, OPTIONS, host)
    const errors = roots.map(root => program.getSourceFile(root)).flatMap(file => [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
      ...program.getDeclarationDiagnostics(file)
    ])
    t.strictSame(errors.map(describeError), [])
  })
}
