import { readdirSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'

const PACKAGE_FOLDER = /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/

/** The licences of the packages that the given files belong to, as Markdown. */
export function licencesOf (files) {
  const folders = new Set(files.flatMap(file => PACKAGE_FOLDER.exec(resolve(file))?.[0] ?? []))
  const sections = [...folders].sort().map(folder => {
    const { name, version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
    const licence = readdirSync(folder).find(file => /^licen[sc]e/i.test(file))
    if (!licence) throw new Error(`${name} is inlined, and has no licence file to ship.`)
    return `## ${name} ${version}\n\n${readFileSync(join(folder, licence), 'utf8').trim()}\n`
  })
  return ['# Packages that are built into this one\n', ...sections].join('\n')
}
