import { type Feature, FeatureState } from '../../server/feature.js'
import { DirectoryWatcher } from './directory-watcher.js'

const watched = new FeatureState<readonly string[]>()

export const watch: Feature = async (app, scope) => {
  const { catalogs } = scope
  const directories = catalogs.directoriesFor('watch')
  watched.set(scope, directories)
  for (const directory of new Set(directories)) {
    if (watched.before(scope)?.includes(directory)) continue
    const watcher = new DirectoryWatcher(directory, catalogs.settings.locales, () => catalogs.reload(), app.log)
    await watcher.start()
    app.addHook('onClose', () => watcher.close())
  }
}
