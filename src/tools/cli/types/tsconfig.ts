import { dirname, join, relative, resolve } from 'node:path'
import { createFilesMatcher, findTsconfig, parseTsconfig, type TsConfigResult } from 'get-tsconfig'

/**
 * Returns a warning if the project has a tsconfig.json that does not include the generated file at `path`. TypeScript
 * would then ignore the file and check no keys.
 */
export function checkTsconfigInclusion (path: string, cwd: string): string | undefined {
  const nearest = findTsconfig(cwd)
  const projects = nearest === undefined ? [] : loadTsconfigs(nearest)
  const [project] = projects
  if (!project || projects.some(other => createFilesMatcher(other)(path))) return undefined

  const root = dirname(project.path)
  const asInConfig = relative(root, path).replaceAll('\\', '/')
  const setting = project.config.include || !project.config.files ? 'include' : 'files'
  const included = findIncludedFolder(project)
  const remedies = [`Add "${asInConfig}" to its "${setting}"`]
  if (included !== undefined) remedies.push(`pass --out ${relative(cwd, join(root, included, 'polylingual.d.ts'))}`)
  return `${relative(cwd, project.path)} does not include ${relative(cwd, path)}, so a wrong key still compiles. ` +
    `${remedies.join(', or ')}.`
}

/**
 * Loads a tsconfig file and, recursively, its project references. A file that cannot be parsed is skipped, because
 * TypeScript reports that error itself.
 */
function loadTsconfigs (path: string, seen = new Set<string>()): TsConfigResult[] {
  if (seen.has(path)) return []
  seen.add(path)
  try {
    const config = parseTsconfig(path)
    const references = (config.references ?? [])
      .map(reference => toTsconfigPath(resolve(dirname(path), reference.path)))
    return [{ path, config }, ...references.flatMap(reference => loadTsconfigs(reference, seen))]
  } catch {
    return []
  }
}

function toTsconfigPath (path: string): string {
  return path.endsWith('.json') ? path : join(path, 'tsconfig.json')
}

/** Returns the folder in the tsconfig's first `include` entry, such as `src` for `src`, `./src/` or `src/*.ts`. */
function findIncludedFolder ({ config }: TsConfigResult): string | undefined {
  return /^(?:\.\/)?([\w/-]+?)(?:\/\*|\/?$)/.exec(config.include?.[0] ?? '')?.[1]
}
