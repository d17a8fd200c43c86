import { dirname, join, relative, resolve } from 'node:path'
import { createFilesMatcher, findTsconfig, parseTsconfig, type TsConfigResult } from 'get-tsconfig'

/** Says what to do if the project has a tsconfig and TypeScript will not see the file. No key is checked then. */
export function adviceOnInclusion (path: string, cwd: string): string | undefined {
  const nearest = findTsconfig(cwd)
  const projects = nearest === undefined ? [] : projectsAround(nearest)
  const [project] = projects
  if (!project || projects.some(other => createFilesMatcher(other)(path))) return undefined

  const root = dirname(project.path)
  const asInConfig = relative(root, path).replaceAll('\\', '/')
  const setting = project.config.include || !project.config.files ? 'include' : 'files'
  const included = includedFolder(project)
  const remedies = [`Add "${asInConfig}" to its "${setting}"`]
  if (included !== undefined) remedies.push(`pass --out ${relative(cwd, join(root, included, 'polylingual.d.ts'))}`)
  return `${relative(cwd, project.path)} does not include ${relative(cwd, path)}, so a wrong key still compiles. ` +
    `${remedies.join(', or ')}.`
}

/** The project, and those that it refers to. One that cannot be read is TypeScript's to report. */
function projectsAround (path: string, seen = new Set<string>()): TsConfigResult[] {
  if (seen.has(path)) return []
  seen.add(path)
  try {
    const config = parseTsconfig(path)
    const references = (config.references ?? []).map(reference => configAt(resolve(dirname(path), reference.path)))
    return [{ path, config }, ...references.flatMap(reference => projectsAround(reference, seen))]
  } catch {
    return []
  }
}

function configAt (path: string): string {
  return path.endsWith('.json') ? path : join(path, 'tsconfig.json')
}

/** `src`, for an `include` that starts with `src` or with a pattern below it. */
function includedFolder ({ config }: TsConfigResult): string | undefined {
  return /^(?:\.\/)?([\w/-]+?)(?:\/\*|\/?$)/.exec(config.include?.[0] ?? '')?.[1]
}
