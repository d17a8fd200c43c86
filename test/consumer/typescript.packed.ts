import { join } from 'node:path'
import t from 'tap'
import { folderOf, runPlain } from '../helpers.js'
import { bothWays, I18NEXT, largeProjects, MISTAKES, OPTION_CALLS, PHRASES } from '../message/types/cases.js'
import { projectOf } from '../message/types/compile.js'
import { npm } from './project.js'

// In a folder of its own, since its `tsc` would take the place of the one that the other tools use.
const home = folderOf(t, { 'package.json': { private: true } })
npm(home, 'install', 'typescript@7')

async function errorsOf (t, project) {
  const { cwd, roots } = await projectOf(t, ...project)
  const flags = '--noEmit --strict --skipLibCheck --module nodenext --target es2022 --types node'.split(' ')
  const { stdout, stderr } = runPlain(cwd, 'node', join(home, 'node_modules/typescript/bin/tsc'), ...flags, ...roots)
  return (stdout + stderr).split(/\n(?=\S)/).filter(error => error !== '')
}

for (const [way, project] of bothWays(OPTION_CALLS, PHRASES, I18NEXT)) {
  t.test(`TypeScript 7 with i18next's options, ${way}`, async t => { t.strictSame(await errorsOf(t, project), []) })
}

for (const [way, project] of largeProjects('i18next')) {
  t.test(`TypeScript 7 with 25,000 keys, ${way}`, async t => {
    const errors = await errorsOf(t, project)
    t.equal(errors.length, MISTAKES.length)
    for (const [position, [call, message]] of MISTAKES.entries()) t.match(errors[position], message, call)
  })
}
