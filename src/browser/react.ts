'use client'

import {
  createContext, createElement, Fragment, type ReactElement, type ReactNode, useContext, useEffect, useMemo, useState
} from 'react'
import { ALL_NAMESPACES } from '../message/bundle.js'
import { withPrefix } from '../message/keys.js'
import type { KeyPrefix, Translate } from '../message/types/translate.js'
import type { JoinedKey, Unchecked } from '../message/types/tree.js'
import { type Client, UNESCAPED } from './contract.js'
import { type Provided, useClientState, useProvided } from './react-state.js'

type OfClient = Pick<Client, 'format' | 'locale' | 'dir' | 'setLocale'>

export interface Translation<Prefix extends string = ''> extends OfClient {
  readonly t: Translate<string, Prefix>
  /** As `t`, with elements as values. */
  readonly rich: Translate<ReactElement, Prefix>
  /** False while the namespace is loading, when its keys are returned as they are. */
  readonly ready: boolean
}

type PrefixOrNone<Prefix extends string> = '' extends Prefix ? '' : JoinedKey<'', Prefix>

const ClientContext = createContext<Provided | undefined>(undefined)

export function TranslationProvider ({ client, children }: { client: Client, children?: ReactNode }): ReactElement {
  return createElement(ClientContext.Provider, { value: useProvided(client) }, children)
}

/** Passes the parts as separate children, since React asks for keys in an array. */
const join = (parts: unknown[]): ReactElement => createElement(Fragment, null, ...parts as ReactNode[])

/** An ICU tag's function gets its content as one node. Other values stay as they are. */
function joiningChunks (value: unknown): unknown {
  if (typeof value !== 'function') return value
  const renderTag = value as (content: ReactNode) => unknown
  return (chunks: unknown[]) => renderTag(join(chunks))
}

function toRichValues (values: unknown): unknown {
  if (typeof values !== 'object' || values === null) return values
  const entries = Object.entries(values).map(([name, value]) => [name, joiningChunks(value)])
  return Object.fromEntries(entries)
}

/** Lets `names.map(useTranslation)` compile, which passes an index. You cannot call this overload directly. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- a stub gets parameter types only if both overloads match
export function useTranslation<Prefix extends string = never> (
  this: never, namespace?: string, index?: Unchecked
): Translation
/**
 * Renders again when the locale or the phrases change. `namespace` is loaded if need be, and is not put before the
 * keys. `keyPrefix` is.
 */
export function useTranslation<Prefix extends string = never> (
  namespace?: string,
  options?: { keyPrefix?: KeyPrefix<Prefix> | (string extends Prefix ? '' : never) }
): Translation<NoInfer<PrefixOrNone<Prefix>>>
export function useTranslation (namespace?: string, { keyPrefix }: { keyPrefix?: string } = {}): Translation {
  const provided = useContext(ClientContext)
  if (!provided) throw new Error('useTranslation() needs a <TranslationProvider client={client}> above it.')
  const { client, load } = provided
  const currentState = useClientState(provided)
  const { namespaces, format, locale, dir } = currentState()

  const [, setState] = useState<unknown>()
  /* c8 ignore next 7 -- tested in Chromium */
  useEffect(() => {
    if (namespace === undefined) return
    load(namespace).catch((error: unknown) => {
      // React runs an updater while rendering, so the failure reaches the nearest error boundary.
      setState(() => { throw error })
    })
  }, [load, namespace])

  function call<Result> (render: (key: string, values?: object) => Result, key: unknown, rest: unknown[]): Result {
    // As in i18next, a call's own prefix replaces the hook's.
    const hasOwnPrefix = typeof (rest.at(-1) as { keyPrefix?: unknown } | undefined)?.keyPrefix === 'string'
    return render(withPrefix(hasOwnPrefix ? '' : keyPrefix ?? '', key as string), ...rest as [object?])
  }

  // New functions after each change, so that memoized users of `t` render again.
  return useMemo(() => ({
    t: (key: unknown, ...rest: unknown[]) => call(currentState()[UNESCAPED] ?? currentState().t, key, rest),
    rich: (key: unknown, ...rest: unknown[]) => join(call(currentState().parts, key, rest.map(toRichValues))),
    format,
    locale,
    dir,
    setLocale: client.setLocale,
    ready: namespace === undefined || namespaces.includes(namespace) || namespaces.includes(ALL_NAMESPACES)
  }), [client, namespace, keyPrefix, namespaces])
}
