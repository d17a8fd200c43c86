// Gives a clear error if reading the catalog files takes too long at startup. Fastify's own `pluginTimeout` error would
// be misleading, because it says that the plugin forgot to call `done`. So this module times out just before Fastify.
import { LoadFailed } from '../../common/error-codes.js'
import type { CatalogInput, CatalogSettings } from '../options/settings.js'

interface StartupOptions {
  readonly input: CatalogInput
  readonly settings: CatalogSettings
  readonly filesLimitMs?: number
}

/**
 * Runs `read`, the initial load of the catalogs. If that takes longer than `filesLimitMs`, this rejects. It also aborts
 * the signal that was passed to `read`, so that the reading stops.
 */
export async function runWithStartupTimeout (
  { input: { folders: { directories } }, settings, filesLimitMs }: StartupOptions,
  read: (signal?: AbortSignal) => Promise<void>
): Promise<void> {
  if (filesLimitMs === undefined || directories.length === 0) {
    await read()
    return
  }
  const controller = new AbortController()
  let timer: NodeJS.Timeout | undefined
  const timeout = new Promise<never>((_resolve, reject) => {
    timer = setTimeout(() => {
      const remedy = settings.lazy
        ? 'With "lazy", the default locale is still read at startup, so raise "pluginTimeout".'
        : 'Set lazy: true to read only the default locale at startup, or raise "pluginTimeout".'
      const problem = 'reading the files takes longer than Fastify\'s "pluginTimeout" allows.'
      reject(new LoadFailed(directories.join(', '), `${problem} ${remedy}`))
      controller.abort()
    }, filesLimitMs)
  })
  try {
    await Promise.race([read(controller.signal), timeout])
  } finally {
    clearTimeout(timer)
  }
}
