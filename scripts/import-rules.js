// The linter's rules for imports: their direction between places, and no circles.
import { existsSync, readFileSync } from 'node:fs'
import { dirname, relative, resolve, sep } from 'node:path'
import { fileURLToPath } from 'node:url'
import ts from 'typescript'

const SRC = fileURLToPath(new URL('../src', import.meta.url))

/** `src/catalog/files/read.ts` is in `catalog`, and `src/features/views.ts` in `features/views`. */
function placeOf (path) {
  const [top, second] = relative(SRC, path).replace(/\.[jt]s$/, '').split(sep)
  return top === 'features' ? `${top}/${second}` : top
}

/** An ESLint rule. Its option lists, for each place, the other places that it may import. */
export const importDirection = {
  meta: { type: 'problem', schema: [{ type: 'object' }] },
  create (context) {
    const from = placeOf(context.filename)
    const allowed = context.options[0][from]

    function check (specifier) {
      if (!specifier?.value?.startsWith('.')) return
      const to = placeOf(resolve(dirname(context.filename), specifier.value))
      if (to === from || allowed?.includes(to)) return
      context.report({ node: specifier, message: `"${from}" may not import "${to}". See ARCHITECTURE.md.` })
    }

    return onEachImport(check)
  }
}

function onEachImport (check) {
  return {
    'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration': node => check(node.source),
    TSImportType: node => check(node.source)
  }
}

const importsByFile = new Map()

function targetOf (file, specifier) {
  return specifier.startsWith('.') ? resolve(dirname(file), specifier.replace(/\.js$/, '.ts')) : undefined
}

/** Imports of types and dynamic ones count too, since a reader follows those as well. */
function importsOf (file) {
  if (!importsByFile.has(file)) {
    const { importedFiles } = ts.preProcessFile(existsSync(file) ? readFileSync(file, 'utf8') : '')
    importsByFile.set(file, importedFiles.flatMap(({ fileName }) => targetOf(file, fileName) ?? []))
  }
  return importsByFile.get(file)
}

/** The shortest chain of imports from one file to another, if there is one. */
function chainBetween (start, end) {
  const chains = new Map([[start, [start]]])
  for (const [file, chain] of chains) {
    if (file === end) return chain
    for (const next of importsOf(file)) {
      if (!chains.has(next)) chains.set(next, [...chain, next])
    }
  }
}

/** An ESLint rule: no file imports one that leads back to it. */
export const importCircles = {
  meta: { type: 'problem', schema: [] },
  create (context) {
    function check (specifier) {
      const target = specifier?.value && targetOf(context.filename, specifier.value)
      const chain = target && chainBetween(target, context.filename)
      if (!chain) return
      const files = chain.map(file => relative(context.cwd, file))
      context.report({ node: specifier, message: `This import leads back here: ${files.join(' → ')}.` })
    }

    return onEachImport(check)
  }
}
