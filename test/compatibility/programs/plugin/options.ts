import Fastify, { type FastifyPluginAsync, type FastifyRequest } from 'fastify'
import multilingual, {
  createMultilingual, type Locale, type MultilingualPluginOptions, type MultilingualPolyglot, type Translate
} from 'fastify-polylingual'

declare const options: MultilingualPluginOptions, request: FastifyRequest
const app = Fastify()

// Options are merged.
await app.register(multilingual, { ...options, directory: new URL('locales', import.meta.url) })

// Options are read back.
export const read = [options.defaultTranslation?.length, options.interpolation?.prefix, options.cookie?.name]

// The directory is read back from options that satisfy the type.
const own = { directory: 'locales' } satisfies MultilingualPluginOptions
export const path: string = own.directory

// Several directories.
export const layered: MultilingualPluginOptions = { directory: ['shared', 'locales'] }

// An interface extends the options.
export interface AppOptions extends MultilingualPluginOptions { directory: string, port: number }

// Options go to the standalone API.
export const standalone = await createMultilingual({ directory: options.directory, syntax: options.syntax })
export const greeting = standalone.polyglot('en').t('greeting.welcome', { name: 'Ada' })

// A plugin of pages.
const pages: FastifyPluginAsync<{ locale: string }> = async () => {}
app.multilingual.routes(pages)

// A route answers with a text.
app.get<{ Reply: string }>('/', async ({ polyglot }) => polyglot.t('plain'))

// A decorator holds the function.
app.decorate<Translate>('translate', (key, ...rest) => app.multilingual.polyglot().t(key, ...rest))

// Locales are listed.
export const tags: Locale[] = app.multilingual.locales.map(({ tag }) => tag)

// A Polyglot with preferences is a Polyglot.
export const zoned: MultilingualPolyglot = request.polyglot.with({ timeZone: 'UTC' }).inZone('Europe/Rome')

// A Polyglot with a prefix.
export const shop = request.polyglot.with({ keyPrefix: 'shop' })
export const belowPrefix: Translate<string, 'shop'> = (key, ...rest) => shop.t(key, ...rest)

// Generic values below a prefix.
export const owner = <U extends { name: string }>(user: U) => shop.t('cart.owner', user)

// A key below a prefix is cast.
export const computed = (key: string) => shop.t(key as never)

// Another plugin's `formats` is left out of shared options, as docs/upgrading.md says.
const shared = { directory: 'locales', formats: ['json'] }
await app.register(multilingual, { ...shared, formats: undefined })
