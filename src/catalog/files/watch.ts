import { type FSWatcher, watch } from 'node:fs'
import { basename, dirname } from 'node:path'
import { messageOf } from '../../errors.js'
import type { Log } from '../settings.js'
import { discover } from './discover.js'

/** Editors save in several steps. */
const SETTLE_MS = 100

/**
 * Reloads when anything below `directory` changes, and resolves to the function that ends it. It watches
 * folders, not files, since a save by rename replaces the file, and one by one, since Node's recursive
 * watch does not follow symbolic links.
 */
export async function watchDirectory (directory: string, reload: () => Promise<void>, log: Log): Promise<() => Promise<void>> {
  let watchers: FSWatcher[] = []
  let folders = new Set([directory])
  let timer: NodeJS.Timeout | undefined
  let running = Promise.resolve()
  let closed = false

  function report (error: unknown): void {
    log.error({ err: error }, `The last good catalogs stay. ${messageOf(error)}`)
  }

  function schedule (): void {
    clearTimeout(timer)
    if (!closed) timer = setTimeout(() => { running = running.then(follow).then(reload).catch(report) }, SETTLE_MS).unref()
  }

  function open (folder: string, onlyName?: string): FSWatcher[] {
    try {
      return [watch(folder, { persistent: false }, (_, name) => {
        if (onlyName === undefined || name === onlyName) schedule()
      }).on('error', report)]
    } catch (error) {
      log.warn({ err: error }, `${folder} cannot be watched.`)
      return []
    }
  }

  async function follow (): Promise<void> {
    // If this fails, so does the reload that follows, which reports it.
    folders = await discover(directory).then(found => found.folders, () => folders)
    const previous = watchers
    // The parent shows when a deployment replaces the whole directory.
    watchers = [...open(dirname(directory), basename(directory)), ...[...folders].flatMap(folder => open(folder))]
    for (const watcher of previous) watcher.close()
  }

  await follow()
  return async () => {
    closed = true
    clearTimeout(timer)
    await running
    for (const watcher of watchers) watcher.close()
  }
}
