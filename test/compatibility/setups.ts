// Each way in which an app may have registered its phrases, with the programs that have to compile then.
import { cpSync, mkdirSync, symlinkSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { polylingual } from '../tools/cli/helpers.js'
import { folderOf, read, writeFiles } from '../helpers.js'
import { projectFiles, PROJECTS, readFiles, writtenFiles } from './projects.js'

const PROGRAMS = readFiles('programs', '.ts')

/** The folders of `programs/` that apply to a type file. */
function foldersFor (declarations, isReleased) {
  return [
    'all',
    'typed',
    // Fastify's own types take most of the time, so the plugin is not compiled again with each release's file.
    ...isReleased ? [] : ['plugin'],
    declarations.includes("syntax: 'i18next'") ? 'i18next' : 'single-key',
    declarations.includes('defaultNamespace:') ? 'namespaces' : 'dictionary',
    // The file of bbbc83e gives `Register` no member that an app can read.
    ...declarations.includes('extends Written') && !declarations.includes('Generated<') ? [] : ['register']
  ]
}

function registerByHand (files) {
  const { syntax = 'polyglot', defaultNamespace } = JSON.parse(files['package.json']).polylingual
  const phrases = files['locales/en.json'] ??
    `{ translation: ${files['locales/en/translation.json']}, admin: ${files['locales/en/admin.json']} }`
  const members = ["locales: 'en' | 'it'", `syntax: '${syntax}'`, `phrases: ${phrases}`]
  if (defaultNamespace) members.push(`defaultNamespace: '${defaultNamespace}'`)
  return `import 'fastify-polylingual'\ndeclare module 'fastify-polylingual' { interface Register { ${members} } }`
}

async function generate (t, files) {
  const cwd = folderOf(t, files)
  await polylingual(cwd, 'types')
  return read(cwd, 'locales/polylingual.d.ts')
}

/**
 * The package is copied, not linked. Only for a package in node_modules does the compiler report that an exported
 * value's type "cannot be named".
 */
function install (cwd) {
  const home = join(cwd, 'node_modules/fastify-polylingual')
  mkdirSync(home, { recursive: true })
  for (const name of ['package.json', 'dist']) cpSync(name, join(home, name), { recursive: true })
  for (const name of ['fastify', 'node-polyglot', '@types']) {
    symlinkSync(resolve('node_modules', name), join(cwd, 'node_modules', name))
  }
}

/** Writes one folder for all setups. `roots` are the files to compile together. */
export async function writeSetups (t) {
  const cwd = folderOf(t, { 'package.json': { type: 'module' }, ...PROGRAMS })
  install(cwd)
  const programsIn = folders =>
    Object.keys(PROGRAMS).filter(path => folders.includes(path.split('/')[0])).map(path => join(cwd, path))

  const setups = [
    { title: 'no registered phrases', roots: programsIn(['all', 'plugin', 'single-key', 'untyped']) },
    { title: 'few keys', roots: [...programsIn(['few-keys']), join(cwd, 'all/errors.ts')] },
    { title: 'keys that all need values', roots: programsIn(['all-need-values']) }
  ]
  for (const name of PROJECTS) {
    const files = projectFiles(name)
    const ways = [['by hand', registerByHand(files)], ['a new file', await generate(t, files)], ...writtenFiles(name)]
    // Releases that wrote the same text share one setup.
    for (const declarations of new Set(ways.map(([, text]) => text))) {
      const title = `${name}, ${ways.filter(([, text]) => text === declarations).map(([way]) => way).join(' and ')}`
      const path = `register-${setups.length}.d.ts`
      const isReleased = writtenFiles(name).some(([, text]) => text === declarations)
      writeFiles(cwd, { [path]: declarations })
      setups.push({ title, roots: [join(cwd, path), ...programsIn(foldersFor(declarations, isReleased))] })
    }
  }
  return { cwd, setups }
}
