import { type FSWatcher, watch as watchFolder } from 'node:fs'
import { stat } from 'node:fs/promises'
import { discover, type Discovery } from '../catalog/files/discover.js'
import { detectFileFormat } from '../catalog/files/formats.js'
import type { Log } from '../catalog/options/settings.js'
import { getThrownMessage } from '../common/error-codes.js'
import { type Feature, FeatureState } from '../server/feature.js'

const watched = new FeatureState<readonly string[]>()

/** Implements the `watch` option: reloads the catalogs when a file in one of their directories changes. */
export const watch: Feature = async (app, scope) => {
  const { catalogs } = scope
  const singleDirectories = catalogs.requireFolders('watch')
    .flatMap(({ directories, layout }) => directories.map(directory => ({ directories: [directory], layout })))
  const byName = new Map(singleDirectories.map(folders => [JSON.stringify(folders), folders]))
  watched.set(scope, [...byName.keys()])
  for (const [name, folders] of byName) {
    if (watched.findInherited(scope)?.includes(name)) continue
    const find = (): Promise<Discovery> => discover(folders, catalogs.settings)
    const reload = (): Promise<void> => catalogs.reload('changed files')
    const watcher = new DirectoryWatcher(folders.directories[0] as string, find, reload, app.log)
    await watcher.start()
    app.addHook('onClose', () => watcher.close())
  }
}

/** How long the files must stay unchanged before a reload starts. Text editors save a file in several steps. */
const SETTLE_MS = 100
/** The longest delay of a reload, so that a file that changes constantly cannot postpone the reload forever. */
const MAX_DELAY_MS = 1000
const POLL_MS = 250

/**
 * Reloads the catalogs when anything below a directory changes.
 *
 * It watches folders instead of files, because an editor that saves by renaming replaces the file. Each folder gets its
 * own watcher, because Node's recursive watch does not follow symbolic links.
 *
 * Neither `fs.watch` nor chokidar fires when a symlink above the directory is swapped or a parent folder is recreated.
 * To detect those changes, this class also polls `stat` for the directory and for the symlinks inside it.
 */
class DirectoryWatcher {
  readonly #directory: string
  readonly #find: () => Promise<Discovery>
  readonly #reload: () => Promise<void>
  readonly #log: Log
  #found: Pick<Discovery, 'folders' | 'links'> = { folders: new Set(), links: [] }
  #watchers: FSWatcher[] = []
  #fingerprint = ''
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
    await this.#refreshWatchers()
    await this.#poll()
  }

  async close (): Promise<void> {
    this.#isClosed = true
    for (const timer of [this.#settleTimer, this.#delayTimer, this.#pollTimer]) clearTimeout(timer)
    await this.#running
    for (const watcher of this.#watchers) watcher.close()
  }

  readonly #logError = (error: unknown): void => {
    this.#log.error({ err: error }, `The last good catalogs stay. ${getThrownMessage(error)}`)
  }

  #schedule (): void {
    clearTimeout(this.#settleTimer)
    this.#settleTimer = setTimeout(this.#enqueue, SETTLE_MS).unref()
    this.#delayTimer ??= setTimeout(this.#enqueue, MAX_DELAY_MS).unref()
  }

  /** Queues a reload to run after the current reload. Does nothing if a reload is already waiting. */
  readonly #enqueue = (): void => {
    clearTimeout(this.#settleTimer)
    clearTimeout(this.#delayTimer)
    this.#delayTimer = undefined
    if (this.#isQueued || this.#isClosed) return
    this.#isQueued = true
    this.#running = this.#running.then(async () => {
      this.#isQueued = false
      await this.#refreshWatchers()
      await this.#reload()
    }).catch(this.#logError)
  }

  async #poll (): Promise<void> {
    const before = this.#fingerprint
    const current = await this.#readFingerprint()
    // Ignore this poll's result if `#refreshWatchers` stored a newer fingerprint while the poll was awaiting `stat`.
    if (before === this.#fingerprint && current !== before) {
      this.#fingerprint = current
      this.#schedule()
    }
    if (!this.#isClosed) this.#pollTimer = setTimeout(() => { void this.#poll() }, POLL_MS).unref()
  }

  /**
   * Returns a string that changes when the watched directory or the target of one of its symlinks is replaced. It
   * includes the ctime, because a recreated folder often reuses the inode of the deleted folder.
   */
  async #readFingerprint (): Promise<string> {
    const identities = [this.#directory, ...this.#found.links].map(path =>
      stat(path).then(({ dev, ino, ctimeMs }) => `${dev} ${ino} ${ctimeMs}`, () => 'missing'))
    return (await Promise.all(identities)).join()
  }

  async #refreshWatchers (): Promise<void> {
    // Take the fingerprint (the `stat` results of the directory and its symlinks) before scanning, not after. If a
    // symlink is swapped during the scan, the next poll then finds that the fingerprint is outdated, and reloads again.
    const linksBefore = this.#found.links.join()
    this.#fingerprint = await this.#readFingerprint()
    // Ignore a failed scan and keep the previous folders. The reload that follows fails too, and logs the error.
    this.#found = await this.#find().catch(() => this.#found)
    if (this.#found.links.join() !== linksBefore) this.#fingerprint = await this.#readFingerprint()
    const previous = this.#watchers
    this.#watchers = [...this.#found.folders].flatMap(folder => this.#openWatcher(folder))
    for (const watcher of previous) watcher.close()
  }

  #openWatcher (folder: string): FSWatcher[] {
    try {
      const watcher = watchFolder(folder, { persistent: false }, (event, name) => {
        const isOtherFileWritten = event === 'change' && name !== null && !detectFileFormat(name)
        if (!isOtherFileWritten) this.#schedule()
      })
      return [watcher.on('error', this.#logError)]
    } catch (error) {
      this.#log.warn({ err: error }, `${folder} cannot be watched.`)
      return []
    }
  }
}
