import { dirname, relative, resolve, sep } from 'node:path'
import { fileURLToPath } from 'node:url'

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

    return {
      'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration': node => check(node.source),
      TSImportType: node => check(node.source)
    }
  }
}
