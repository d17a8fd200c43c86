import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { readdirSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { catalogOf } from './catalogs.js'
import { inFolder, interleave, median, pathOf, printTable, probe, summary } from './measure.js'

const column = (samples, field) => samples.map(sample => sample[field])

export async function benchStart () {
  const probeStart = name => probe('start-probe.js', name, '100', '10000')
  const samples = await interleave(['polylingual', 'node-polyglot'], probeStart)
  assert.equal(new Set(column(Object.values(samples).flat(), 'text')).size, 1, 'The texts differ.')
  const fields = ['startMs', 'heapMiB', 'importMs']
  const medianOf = (name, field) => median(column(samples[name], field))
  const ratioOf = field => (medianOf('polylingual', field) / medianOf('node-polyglot', field)).toFixed(2)
  printTable('100 locales of 10,000 keys, already in memory', [
    ['', 'start-up, ms', 'heap, MiB', 'import, ms'],
    ...Object.entries(samples).map(([name, own]) => [name, ...fields.map(field => summary(column(own, field), 1))]),
    ['ratio', ...fields.map(ratioOf)]
  ])

  const rows = []
  for (const [count, size] of [[10, 1000], [10, 10_000], [100, 10_000]]) {
    await inFolder(async folder => {
      for (const locale of samples.polylingual[0].locales.slice(0, count)) {
        writeFileSync(join(folder, `${locale}.json`), JSON.stringify(catalogOf(locale, size), null, 2))
      }
      const probeFolder = () => probe('start-probe.js', 'polylingual', String(count), String(size), folder)
      const { files } = await interleave(['files'], probeFolder)
      const label = `${count} locales of ${size} keys`
      rows.push([label, summary(column(files, 'startMs')), summary(column(files, 'heapMiB'), 1)])
    })
  }
  printTable('From JSON files', [['', 'start-up, ms', 'heap, MiB'], ...rows])
}

export async function benchRoutes () {
  const samples = await interleave(['bare', 'polylingual'], name => probe('routes-probe.js', name))
  assert.deepEqual([...new Set(column(Object.values(samples).flat(), 'body'))], ['A page'])
  const toRow = ([name, own]) => [name, summary(column(own, 'cpuS'), 1), summary(column(own, 'heapMiB'))]
  printTable('200 translated pages in 40 locales', [['', 'CPU, s', 'heap, MiB'], ...Object.entries(samples).map(toRow)])
}

export function benchInstall () {
  return inFolder(folder => {
    const npm = (...args) =>
      execFileSync('npm', [...args, '--silent', '--ignore-scripts'], { cwd: folder, encoding: 'utf8' })
    const mebibytes = path => readdirSync(join(folder, path), { recursive: true })
      .map(name => statSync(join(folder, path, name)))
      .reduce((sum, stats) => sum + (stats.isFile() ? stats.size : 0), 0) / 2 ** 20
    writeFileSync(join(folder, 'package.json'), '{}')
    npm('install', 'fastify')
    const before = mebibytes('node_modules')
    npm('install', `./${npm('pack', pathOf('..')).trim().split('\n').at(-1)}`)
    printTable('Install size, MiB', [
      ['the package', mebibytes('node_modules/fastify-polylingual').toFixed(2)],
      ['with its dependencies, beside Fastify', (mebibytes('node_modules') - before).toFixed(2)]
    ])
  })
}
