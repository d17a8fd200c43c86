'use client'

import {
  createContext, createElement, Fragment, type ReactElement, type ReactNode,
  useContext, useEffect, useMemo, useState
} from 'react'
import { ALL_NAMESPACES } from '../message/bundle.js'
import type { Translate } from '../message/types/register.js'
import type { Client } from './contract.js'
import { type Provided, useClientState, useProvided } from './react-state.js'

export interface Translation extends Pick<Client, 't' | 'format' | 'locale' | 'dir' | 'setLocale'> {
  /** As `t`, with elements as values. */
  readonly rich: Translate<ReactElement>
  /** False while the namespace is loading, when its keys are returned as they are. */
  readonly ready: boolean
}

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

/** Renders again when the locale or the phrases change. `namespace` is loaded if need be; keys stay whole. */
export function useTranslation (namespace?: string): Translation {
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

  // New functions after each change, so that memoized users of `t` render again.
  return useMemo(() => ({
    t: (key, ...values) => currentState().t(key, ...values),
    rich: (key: string, ...rest: unknown[]) => join(currentState().parts(key, ...rest.map(toRichValues) as [object?])),
    format,
    locale,
    dir,
    setLocale: client.setLocale,
    ready: namespace === undefined || namespaces.includes(namespace) || namespaces.includes(ALL_NAMESPACES)
  }), [client, namespace, namespaces])
}
