// Keeps unsaved texts for as long as the tab lives, so that a reload does not lose them.
import type { Change } from '../../protocol.js'
import { editorUrl } from '../api.js'

const nameOf = (locale: string, key: string): string => JSON.stringify([editorUrl, locale, key])

/** Storage may be full or forbidden. The dialog still asks before the page is left. */
function withStorage<Result> (use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(sessionStorage)
  } catch {
    return undefined
  }
}

export function stash (locale: string, change: Change): void {
  const name = nameOf(locale, change.key)
  withStorage(storage => {
    if (change.text === change.previous) storage.removeItem(name)
    else storage.setItem(name, JSON.stringify(change))
  })
}

export function stashed (locale: string, key: string): Change | undefined {
  const json = withStorage(storage => storage.getItem(nameOf(locale, key)))
  return json ? JSON.parse(json) as Change : undefined
}
