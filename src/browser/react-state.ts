import {
  startTransition, useEffect, useMemo, useReducer, useRef, useSyncExternalStore, useTransition, version
} from 'react'
import type { Client } from './client.js'
import { type ClientState, type ClientWithServedState, SERVED_STATE } from './served.js'

/** What a provider hands down. It never changes, as React would then throw away the HTML that has yet to hydrate. */
export interface Provided {
  readonly client: Client
  /** What the server's HTML shows. */
  readonly served: ClientState
}

export function useProvided (client: ClientWithServedState): Provided {
  const isRenderingHtml = useIsRenderingHtml()
  return useMemo(() => ({ client, served: isRenderingHtml ? client : client[SERVED_STATE] ?? client }), [client])
}

/**
 * `renderToString` shows the current phrases, and it also runs in browsers. React has no flag that tells it from
 * hydration, but it cannot start a transition, and so gives every `useTransition` the same function.
 */
function useIsRenderingHtml (): boolean {
  const [, first] = useTransition()
  const [, second] = useTransition()
  return first === second
}

const subscribeToNothing = (): (() => void) => () => {}

/** True from a component's hydration until it has mounted. */
function useIsHydrating (): { readonly current: boolean } {
  const isHydrating = useRef(false)
  // Only for which of the two React calls. They agree, since a difference would force an urgent update.
  useSyncExternalStore(subscribeToNothing, () => null, () => {
    isHydrating.current = true
    return null
  })
  /* c8 ignore next -- tested in Chromium */
  useEffect(() => { isHydrating.current = false }, [])
  return isHydrating
}

/** Gives a function that reads the phrases to show, and renders again when they change. */
export function useClientState ({ client, served }: Provided): () => ClientState {
  const isHydrating = useIsHydrating()
  const currentState = (): ClientState => isHydrating.current ? served : client
  const rendered = currentState().namespaces
  /* c8 ignore start -- tested in Chromium */
  const [, renderAgain] = useReducer((renders: number) => renders + 1, 0)
  useEffect(() => {
    function update (): void {
      // React 18 reports an error for an urgent update that reaches a boundary before it has hydrated.
      if (version.startsWith('18.')) startTransition(renderAgain)
      else renderAgain()
    }
    if (client.namespaces !== rendered) update()
    return client.subscribe(update)
  }, [client, rendered])
  /* c8 ignore stop */
  return currentState
}
