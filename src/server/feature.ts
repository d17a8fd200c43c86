import type { FastifyInstance } from 'fastify'
import { InvalidOption } from '../errors.js'
import { addContext } from '../features/context.js'
import { requireSigner } from './locale/cookie.js'
import { hasRoute } from './fastify-internals.js'
import { type Scope, scopeOf } from './scope.js'

const DEFAULT_PREFIX = '/i18n'

/** Runs `install` unless this instance or an ancestor has, and so for each name once. */
export async function once ({ installed }: Scope, name: string, install: () => unknown): Promise<void> {
  if (installed.has(name)) return
  installed.add(name)
  await install()
}

/** Sets up the opt-in features. Their code loads only here, and only when they are on. */
export async function addFeatures (app: FastifyInstance, scope: Scope, inherited: Scope | undefined): Promise<void> {
  const { settings, catalogs } = scope
  const prefix = ((settings.expose && settings.expose.prefix) || DEFAULT_PREFIX).replace(/\/$/, '')

  function directoriesFor (option: string): string[] {
    if (catalogs.directories.length === 0) throw new InvalidOption(option, 'works on catalog files, so it needs the option "directory"')
    return catalogs.directories
  }

  /** Routes are not inherited as hooks are, so a scope that gives the option again gets them under its own prefix. */
  async function mount (option: 'expose' | 'editor', url: string, install: () => Promise<void>): Promise<void> {
    if (settings[option] === inherited?.settings[option] && scope.installed.has(option)) return
    if (!hasRoute(app, url)) await install()
    else if (!scope.installed.has(option)) app.log.warn(`Another scope serves ${url}, so "${option}" adds no routes here. Give this scope a prefix.`)
    scope.installed.add(option)
  }

  if (settings.cookie.signed) requireSigner(app)

  if (settings.context) await once(scope, 'context', () => { addContext(app) })

  if (settings.views) await once(scope, 'views', async () => { (await import('../features/views.js')).addViews(app) })

  if (settings.validation) {
    const { addValidation, translateValidation } = await import('../features/validation/index.js')
    scope.translateValidation = translateValidation
    await once(scope, 'validation', () => { addValidation(app) })
  }

  if (settings.expose) {
    const { addExposeRoutes, initial } = await import('../features/expose/index.js')
    scope.initial = initial
    await mount('expose', prefix, () => addExposeRoutes(app, prefix))
  }

  if (settings.editor) {
    directoriesFor('editor')
    const { addEditor, observe, refuseProduction } = await import('../features/editor/index.js')
    const { readScript, sendResource } = await import('./own-routes.js')
    refuseProduction(settings.editor)
    scope.observe = observe
    scope.editorUrl = inherited?.editorUrl
    await mount('editor', `${prefix}/editor`, async () => {
      const script = await readScript('editor.js')
      scope.editorUrl = addEditor(app, `${prefix}/editor`, { scopeOf, sendScript: reply => sendResource(reply, script) })
    })
  }

  if (settings.watch) {
    const { DirectoryWatcher } = await import('../features/watch.js')
    for (const directory of directoriesFor('watch')) {
      await once(scope, `watch ${directory}`, async () => {
        const watcher = new DirectoryWatcher(directory, () => catalogs.reload(), app.log)
        await watcher.start()
        app.addHook('onClose', () => watcher.close())
      })
    }
  }
}
