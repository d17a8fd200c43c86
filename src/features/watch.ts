import { type FSWatcher, watch as watchFolder } from 'node:fs'
import { stat } from 'node:fs/promises'
import { discover, type Discovery } from '../catalog/files/discover.js'
import { formatOf } from '../catalog/files/formats.js'
import type { Log } from '../catalog/options/settings.js'
import { messageOf } from '../common/error-codes.js'
import { type Feature, FeatureState } from '../server/feature.js'

const watched = new FeatureState<readonly string[]>()

export const watch: Feature = async (app, scope) => {
  const { catalogs } = scope
  const singles = catalogs.foldersFor('watch')
    .flatMap(({ directories, layout }) => directories.map(directory => ({ directories: [directory], layout })))
  const byName = new Map(singles.map(folders => [JSON.stringify(folders), folders]))
  watched.set(scope, [...byName.keys()])
  for (const [name, folders] of byName) {
    if (watched.inheritedBy(scope)?.includes(name)) continue
    const find = (): Promise<Discovery> => discover(folders, catalogs.settings)
    const reload = (): Promise<void> => catalogs.reload('changed files')
    const watcher = new DirectoryWatcher(folders.directories[0] as string, find, reload, app.log)
    await watcher.start()
    app.addHook('onClose', () => watcher.close())
  }
}

/** Editors save in several steps. */
const SETTLE_MS = 100
/** A file that never settles must not put the reload off for good. */
const MAX_DELAY_MS = 1000
const POLL_MS = 250

/**
 * Reloads when anything below a directory changes. It watches folders, not files, since a save by rename replaces
 * the file, and one by one, since Node's recursive watch does not follow symbolic links.
 *
 * No watcher hears of it when a link above the directory is swapped or a parent is rebuilt, and chokidar does
 * not either. So this also polls where the directory and the links in it lead.
 */
class DirectoryWatcher {
  readonly #directory: string
  readonly #find: () => Promise<Discovery>
  readonly #reload: () => Promise<void>
  readonly #log: Log
  #found: Pick<Discovery, 'folders' | 'links'> = { folders: new Set(), links: [] }
  #watchers: FSWatcher[] = []
  #targets = ''
  #settleTimer: NodeJS.Timeout | undefined
  #delayTimer: NodeJS.Timeout | undefined
  #pollTimer: NodeJS.Timeout | undefined
  #running = Promise.resolve()
  #isQueued = false
  #isClosed = false

  constructor (directory: string, find: () => Promise<Discovery>, reload: () => Promise<void>, log: Log) {
    this.#directory = directory
    this.#find = find
    this.#reload = reload
    this.#log = log
  }

  async start (): Promise<void> {
    await this.#follow()
    await this.#poll()
  }

  async close (): Promise<void> {
    this.#isClosed = true
    for (const timer of [this.#settleTimer, this.#delayTimer, this.#pollTimer]) clearTimeout(timer)
    await this.#running
    for (const watcher of this.#watchers) watcher.close()
  }

  readonly #report = (error: unknown): void => {
    this.#log.error({ err: error }, `The last good catalogs stay. ${messageOf(error)}`)
  }

  #schedule (): void {
    clearTimeout(this.#settleTimer)
    this.#settleTimer = setTimeout(this.#enqueue, SETTLE_MS).unref()
    this.#delayTimer ??= setTimeout(this.#enqueue, MAX_DELAY_MS).unref()
  }

  /** At most one reload waits behind the running one. */
  readonly #enqueue = (): void => {
    clearTimeout(this.#settleTimer)
    clearTimeout(this.#delayTimer)
    this.#delayTimer = undefined
    if (this.#isQueued || this.#isClosed) return
    this.#isQueued = true
    this.#running = this.#running.then(async () => {
      this.#isQueued = false
      await this.#follow()
      await this.#reload()
    }).catch(this.#report)
  }

  async #poll (): Promise<void> {
    const before = this.#targets
    const current = await this.#currentTargets()
    // If `#follow` came between, its view is the newer one.
    if (before === this.#targets && current !== before) {
      this.#targets = current
      this.#schedule()
    }
    if (!this.#isClosed) this.#pollTimer = setTimeout(() => { void this.#poll() }, POLL_MS).unref()
  }

  /** Tells one folder or file from another in its place. A rebuilt folder often gets the inode of the old one. */
  async #currentTargets (): Promise<string> {
    const identities = [this.#directory, ...this.#found.links].map(path =>
      stat(path).then(({ dev, ino, ctimeMs }) => `${dev} ${ino} ${ctimeMs}`, () => 'missing'))
    return (await Promise.all(identities)).join()
  }

  async #follow (): Promise<void> {
    // Taken first, so that a swap during the search is noticed by the next poll.
    const linksBefore = this.#found.links.join()
    this.#targets = await this.#currentTargets()
    // If this fails, so does the reload that follows, which reports it.
    this.#found = await this.#find().catch(() => this.#found)
    if (this.#found.links.join() !== linksBefore) this.#targets = await this.#currentTargets()
    const previous = this.#watchers
    this.#watchers = [...this.#found.folders].flatMap(folder => this.#open(folder))
    for (const watcher of previous) watcher.close()
  }

  #open (folder: string): FSWatcher[] {
    try {
      const watcher = watchFolder(folder, { persistent: false }, (event, name) => {
        const isOtherFileWritten = event === 'change' && name !== null && !formatOf(name)
        if (!isOtherFileWritten) this.#schedule()
      })
      return [watcher.on('error', this.#report)]
    } catch (error) {
      this.#log.warn({ err: error }, `${folder} cannot be watched.`)
      return []
    }
  }
}
