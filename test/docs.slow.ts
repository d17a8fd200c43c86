import { existsSync, readdirSync } from 'node:fs'
import { dirname, join } from 'node:path'
import t from 'tap'
import { linkPackages, programOf, runPage } from './docs-project.js'
import { folderOf, outputOf, read } from './helpers.js'

const manual = readdirSync('docs').filter(name => name.endsWith('.md')).map(name => `docs/${name}`)
const readmes = ['README.md', 'bench/README.md', 'example/README.md']
const pages = [...readmes, 'ARCHITECTURE.md', 'CONTRIBUTING.md', 'SECURITY.md', ...manual]

for (const page of pages) {
  t.test(page, async t => {
    const text = read(page)
    const links = [...text.matchAll(/\]\((?!http)([^)#]*)(?:#([^)]*))?\)/g)]
      .map(([, path, anchor]) => [path ? join(dirname(page), path) : page, anchor])
    const anchorsOf = path => [...read(path).matchAll(/^#+ (.*)/gm)]
      .map(([, title]) => title.toLowerCase().replace(/[^\w -]/g, '').replaceAll(' ', '-'))
    const broken = links.filter(([path, anchor]) => !existsSync(path) || (anchor && !anchorsOf(path).includes(anchor)))
    t.strictSame(broken, [], 'its links lead somewhere')

    if (programOf(page) !== '') t.equal(runPage(t, page, "console.log('ran')"), 'ran')
  })
}

t.test("the README shows the example's real answers", async t => {
  const port = String(20_000 + process.pid % 10_000)
  const output = outputOf('.', `PORT=${port}`, process.execPath, 'example/get.js')
  t.match(read('README.md'), output.slice(output.indexOf('$ curl')).replaceAll(port, '3000'))
})

t.test('the example of types compiles, with each error that it expects, and runs', async t => {
  const cwd = folderOf(t, { 'page.mts': /^```ts\n(.*?)^```/ms.exec(read('docs/types.md'))[1] })
  linkPackages(cwd)
  const flags = '--strict --skipLibCheck --module nodenext --target es2022'.split(' ')
  t.equal(outputOf(cwd, process.execPath, 'node_modules/typescript/bin/tsc', ...flags, 'page.mts'), '')
  t.equal(outputOf(cwd, process.execPath, 'page.mjs'), '')
})
