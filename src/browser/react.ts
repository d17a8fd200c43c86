import {
  createContext, createElement, Fragment, type ReactElement, type ReactNode, useContext, useEffect, useMemo, useState
} from 'react'
import { ALL_NAMESPACES } from '../message/bundle.js'
import { addKeyPrefix } from '../message/keys.js'
import type { KeyPrefix, Translate } from '../message/types/translate.js'
import type { JoinedKey, Unchecked } from '../message/types/tree.js'
import { type Client, UNESCAPED } from './contract.js'
import { type ProviderValue, useClientState, useProviderValue } from './react-state.js'

type OfClient = Pick<Client, 'format' | 'locale' | 'dir' | 'setLocale'>

/** The result of `useTranslation`. `Prefix` is the `keyPrefix` that was passed to the hook. */
export interface Translation<Prefix extends string = ''> extends OfClient {
  /** Translates a key to a string. Values are not HTML-escaped, because React escapes text when it renders. */
  readonly t: Translate<string, Prefix>
  /**
   * Translates a key to a React element, so that values can be elements.
   * @example rich('greeting.welcome', { name: <b>Ada</b> })
   */
  readonly rich: Translate<ReactElement, Prefix>
  /** Whether the hook's namespace has loaded. Until it has, `t` returns that namespace's keys untranslated. */
  readonly ready: boolean
}

/**
 * Computes the prefix that TypeScript puts in front of a key when it checks a call to `t`. `Prefix` is the type of the
 * hook's `keyPrefix` option.
 * - `'shop'` gives `'shop'`, so `t('title')` is checked as `shop.title`.
 * - `never` gives `''`, which means no prefix. `Prefix` is `never` if no `keyPrefix` was passed.
 * - Any type that includes `''`, such as `string`, also gives `''`. This occurs in `ReturnType<typeof useTranslation>`.
 */
type PrefixOrNone<Prefix extends string> = '' extends Prefix ? '' : JoinedKey<'', Prefix>

const ClientContext = createContext<ProviderValue | undefined>(undefined)

/**
 * Makes a client from `createClient` available to `useTranslation` in all components below.
 * @example <TranslationProvider client={client}><App /></TranslationProvider>
 */
export function TranslationProvider ({ client, children }: { client: Client, children?: ReactNode }): ReactElement {
  return createElement(ClientContext.Provider, { value: useProviderValue(client) }, children)
}

/**
 * Wraps the pieces of a translation, such as `['Hi ', <b>Ada</b>]`, in one fragment. Each piece is passed as a separate
 * child, because React warns if an array of children has no `key` props.
 */
const joinParts = (parts: unknown[]): ReactElement => createElement(Fragment, null, ...parts as ReactNode[])

/**
 * Prepares one of the values passed to `rich`. Only functions need this, so any other value is returned as it is.
 *
 * A function renders a tag in an ICU message. For example, `{ b: content => <b>{content}</b> }` renders the `<b>` tag.
 * Such a function expects one React node, but the tag's content arrives as an array. So the function is wrapped in
 * another one that first joins the array into a fragment.
 */
function wrapTagRenderer (value: unknown): unknown {
  if (typeof value !== 'function') return value
  const renderTag = value as (content: ReactNode) => unknown
  return (chunks: unknown[]) => renderTag(joinParts(chunks))
}

function toRichValues (values: unknown): unknown {
  if (typeof values !== 'object' || values === null) return values
  const entries = Object.entries(values).map(([name, value]) => [name, wrapTagRenderer(value)])
  return Object.fromEntries(entries)
}

/**
 * Returns `t` and the current locale for a React component. Direct calls use the next overload. This one exists only to
 * make `names.map(useTranslation)` compile, because `map` passes an index as the second argument.
 */
// `Prefix` is unused here, but both overloads must declare the same type parameters. Otherwise, TypeScript 5.9 cannot
// infer the parameter types of a test stub such as `const stub: typeof useTranslation = namespace => …`.
// eslint-disable-next-line @typescript-eslint/no-unused-vars, @typescript-eslint/no-unnecessary-type-parameters
export function useTranslation<Prefix extends string = never> (
  this: never, namespace?: string, index?: Unchecked
): Translation
/**
 * Returns `t` and the current locale, and re-renders the component when the locale or the phrases change.
 * @param namespace A namespace to load if the client does not have it yet. It is not prepended to keys.
 * @param options `keyPrefix` is prepended to every key.
 * @example
 * const { t } = useTranslation('shop', { keyPrefix: 'shop.cart' })
 * t('total') // translates 'shop.cart.total'
 */
// Keep this overload last, because `Parameters<typeof useTranslation>` and `ReturnType<…>` see only the last overload.
export function useTranslation<Prefix extends string = never> (
  namespace?: string,
  // `string extends Prefix ? '' : never` supports wrappers that forward their arguments, such as
  // `(...args: Parameters<typeof useTranslation>) => useTranslation(...args)`.
  // In such a wrapper, `Prefix` is `string`, and the condition adds `''` to the type of `keyPrefix`. A type that
  // includes `''` counts as "no prefix", so the wrapper's `t` accepts full keys such as `shop.title`.
  options?: { keyPrefix?: KeyPrefix<Prefix> | (string extends Prefix ? '' : never) }
): Translation<NoInfer<PrefixOrNone<Prefix>>>
export function useTranslation (namespace?: string, { keyPrefix }: { keyPrefix?: string } = {}): Translation {
  const context = useContext(ClientContext)
  if (!context) throw new Error('useTranslation() needs a <TranslationProvider client={client}> above it.')
  const { client, load } = context
  const getState = useClientState(context)
  const { namespaces, format, locale, dir } = getState()

  const [, setState] = useState<unknown>()
  /* c8 ignore next 7 -- tested in Chromium */
  useEffect(() => {
    if (namespace === undefined) return
    load(namespace).catch((error: unknown) => {
      // Rethrow the load error in a state updater. React runs updaters during rendering, so the error reaches the
      // nearest error boundary.
      setState(() => { throw error })
    })
  }, [load, namespace])

  function translateWith<Result> (
    render: (key: string, values?: object) => Result, key: unknown, rest: unknown[]
  ): Result {
    // As in i18next, a `keyPrefix` passed to `t` replaces the `keyPrefix` passed to the hook.
    const hasOwnPrefix = typeof (rest.at(-1) as { keyPrefix?: unknown } | undefined)?.keyPrefix === 'string'
    return render(addKeyPrefix(hasOwnPrefix ? '' : keyPrefix ?? '', key as string), ...rest as [object?])
  }

  // Create a new `t` whenever the locale or phrases change, so that memoized components that receive `t` re-render.
  return useMemo(() => ({
    t: (key: unknown, ...rest: unknown[]) => translateWith(getState()[UNESCAPED] ?? getState().t, key, rest),
    rich: (key: unknown, ...rest: unknown[]) =>
      joinParts(translateWith(getState().parts, key, rest.map(toRichValues))),
    format,
    locale,
    dir,
    setLocale: client.setLocale,
    ready: namespace === undefined || namespaces.includes(namespace) || namespaces.includes(ALL_NAMESPACES)
  }), [client, namespace, keyPrefix, namespaces])
}
