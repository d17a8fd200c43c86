import { type Feature, FeatureState } from '../../server/feature.js'
import { DirectoryWatcher } from './directory-watcher.js'

const watched = new FeatureState<readonly string[]>()

export const watch: Feature = async (app, scope) => {
  const { catalogs } = scope
  const directories = catalogs.directoriesFor('watch')
  watched.set(scope, directories)
  for (const directory of new Set(directories)) {
    if (watched.before(scope)?.includes(directory)) continue
    const reload = (): Promise<void> => catalogs.reload('changed files')
    const watcher = new DirectoryWatcher(directory, catalogs.settings.locales, reload, app.log)
    await watcher.start()
    app.addHook('onClose', () => watcher.close())
  }
}
