'use client'

import { createContext, createElement, Fragment, type ReactElement, type ReactNode, useContext, useEffect, useMemo, useState, useSyncExternalStore } from 'react'
import { ALL_NAMESPACES } from '../message/bundle.js'
import type { Translate } from '../message/types/register.js'
import type { Client } from './client.js'

export interface Translation extends Pick<Client, 't' | 'locale' | 'setLocale'> {
  /** As `t`, with elements as values. */
  readonly rich: Translate<ReactElement>
  /** False while the namespace is loading, when its keys are returned as they are. */
  readonly ready: boolean
}

const ClientContext = createContext<Client | undefined>(undefined)

export function TranslationProvider ({ client, children }: { client: Client, children?: ReactNode }): ReactElement {
  return createElement(ClientContext.Provider, { value: client }, children)
}

// As separate children, which need no keys.
const join = (parts: unknown[]): ReactElement => createElement(Fragment, null, ...parts as ReactNode[])

/** An ICU tag's function gets its content as one node. */
function withJoinedChunks (values: unknown): unknown {
  if (typeof values !== 'object' || values === null) return values
  return Object.fromEntries(Object.entries(values).map(([name, value]: [string, unknown]) =>
    [name, typeof value === 'function' ? (chunks: unknown[]) => (value as (content: ReactNode) => unknown)(join(chunks)) : value]))
}

/** Renders again when the locale or the phrases change. `namespace` is loaded if need be; keys stay whole. */
export function useTranslation (namespace?: string): Translation {
  const client = useContext(ClientContext)
  if (!client) throw new Error('useTranslation() needs a <TranslationProvider client={client}> above it.')
  const snapshot = (): readonly string[] => client.namespaces
  const namespaces = useSyncExternalStore(client.subscribe, snapshot, snapshot)

  const [, fail] = useState<unknown>()
  /* c8 ignore next 4 -- tested in Chromium */
  useEffect(() => {
    // Thrown while rendering, a failure reaches the nearest error boundary.
    if (namespace !== undefined) client.load(namespace).catch((error: unknown) => { fail(() => { throw error }) })
  }, [client, namespace])

  // New functions after each change, so that memoized users of `t` render again.
  return useMemo(() => ({
    t: (key, ...values) => client.t(key, ...values),
    rich: (key: string, values?: unknown) => join(client.parts(key, withJoinedChunks(values) as object)),
    locale: client.locale,
    setLocale: client.setLocale,
    ready: namespace === undefined || namespaces.includes(namespace) || namespaces.includes(ALL_NAMESPACES)
  }), [client, namespace, namespaces])
}
