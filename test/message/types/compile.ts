import { mkdirSync, symlinkSync } from 'node:fs'
import { join, resolve } from 'node:path'
import ts from 'typescript'
import { polylingual } from '../../tools/cli/helpers.js'
import { folderOf } from '../../helpers.js'

const PRELUDE = `
import Fastify, { type FastifyRequest } from 'fastify'
import multilingual, {
  dt, icu, TranslatedError, type NestedPhrases, type MultilingualPluginOptions, type Translate, type TranslationKey
} from 'fastify-polylingual'
import type { Client } from 'fastify-polylingual/client'
import { useTranslation } from 'fastify-polylingual/react'
import { expectTypeOf } from 'expect-type'
declare const request: FastifyRequest
declare const client: Client
const { t, html, parts, dictionary } = request.polyglot
`

export const OPTIONS = {
  strict: true,
  resolveJsonModule: true,
  module: ts.ModuleKind.NodeNext,
  target: ts.ScriptTarget.ES2022,
  types: ['node']
}
const parsedLibraries = new Map()

/** Parses the declarations of Node, Fastify and this package once for all cases. */
function hostFor (cwd) {
  const host = ts.createCompilerHost(OPTIONS)
  const parse = host.getSourceFile
  host.getSourceFile = (path, ...rest) => {
    if (path.startsWith(cwd)) return parse(path, ...rest)
    if (!parsedLibraries.has(path)) parsedLibraries.set(path, parse(path, ...rest))
    return parsedLibraries.get(path)
  }
  return host
}

/** A project that uses the built package. The types command runs on each folder that has an `en.yaml` or `en/`. */
export async function projectOf (t, source, files = {}, flags = '') {
  const cwd = folderOf(t, { 'package.json': { type: 'module' }, 'app.ts': PRELUDE + source, ...files })
  mkdirSync(join(cwd, 'node_modules'))
  symlinkSync(resolve('.'), join(cwd, 'node_modules/fastify-polylingual'))
  for (const name of ['fastify', 'expect-type', 'node-polyglot', '@types']) {
    symlinkSync(resolve('node_modules', name), join(cwd, 'node_modules', name))
  }
  const folders = [...new Set(Object.keys(files).flatMap(name => /^(\w+)\/en[./]/.exec(name)?.[1] ?? []))]
  for (const folder of folders) await polylingual(cwd, `types ${folder} ${flags[folder] ?? flags}`)
  const declarations = Object.keys(files).filter(name => name.endsWith('.d.ts'))
  const names = ['app.ts', ...declarations, ...folders.map(folder => `${folder}/polylingual.d.ts`)]
  return { cwd, roots: names.map(name => join(cwd, name)) }
}

/** `Register` is global, so each case is a program of its own. Its declaration files are checked too. */
export async function programOf (...project) {
  const { cwd, roots } = await projectOf(...project)
  const program = ts.createProgram(roots, OPTIONS, hostFor(cwd))
  const diagnostics = roots.map(root => program.getSourceFile(root))
    .flatMap(file => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)])
  const errors = diagnostics.map(({ file, start, messageText }) => {
    const line = file.text.slice(file.text.lastIndexOf('\n', start) + 1, file.text.indexOf('\n', start))
    return `${line}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`
  })
  return { program, errors }
}

export async function compile (...project) {
  return (await programOf(...project)).errors
}

export const refused = (...lines) => lines.map(line => `// @ts-expect-error\n${line}\n`).join('')
export const register = members =>
  `declare module 'fastify-polylingual' { interface Register { ${members} } }\n`
