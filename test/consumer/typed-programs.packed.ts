import { join } from 'node:path'
import t from 'tap'
import { writeSetups } from '../compatibility/setups.js'
import { folderOf, runPlain } from '../helpers.js'
import { npm } from './project.js'

const FLAGS = '--noEmit --declaration --strict --skipLibCheck --module nodenext --target es2022 --types node'.split(' ')

const home = folderOf(t, { 'package.json': { private: true } })
npm(home, 'install', 'typescript@7')
const compiler = join(home, 'node_modules/typescript/bin/tsc')
const { cwd, setups } = await writeSetups(t)

for (const { title, roots } of setups) {
  t.test(`TypeScript 7 compiles the typed programs: ${title}`, async t => {
    const { status, stdout, stderr } = runPlain(cwd, 'node', compiler, ...FLAGS, ...roots)
    t.strictSame({ status, output: stdout + stderr }, { status: 0, output: '' })
  })
}
