import {
  startTransition, useEffect, useMemo, useReducer, useRef, useSyncExternalStore, useTransition, version
} from 'react'
import { type Client, type ClientState, type HydratingClient, HYDRATION } from './contract.js'

/** What a provider hands down. It never changes, as React would then throw away the HTML that has yet to hydrate. */
export interface Provided {
  readonly client: Client
  /** What the server's HTML shows. */
  readonly served: ClientState
  readonly load: Client['load']
  /** React 18 reports an error for an urgent update that reaches a boundary before it has hydrated. */
  readonly needsTransition: boolean
}

export function useProvided (client: HydratingClient): Provided {
  const isRenderingHtml = useIsRenderingHtml()
  const isHydrating = useIsHydrating()
  return useMemo(() => {
    const needsTransition = isHydrating.current && version.startsWith('18.')
    const hydration = client[HYDRATION]
    /* c8 ignore next 2 -- tested in Chromium */
    if (isRenderingHtml || !hydration) return { client, served: client, load: client.load, needsTransition }
    return { client, served: hydration.served(), load: hydration.load, needsTransition }
  }, [client])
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

/* c8 ignore next 2 -- tested in Chromium */
const subscribeToNothing = (): (() => void) => () => {}
const nothing = (): null => null

/** True from a component's hydration until it has mounted. */
function useIsHydrating (): { readonly current: boolean } {
  const isHydrating = useRef(false)
  // Only for which of the two React calls. They agree, since a difference would force an urgent update.
  useSyncExternalStore(subscribeToNothing, nothing, () => {
    isHydrating.current = true
    return null
  })
  /* c8 ignore next -- tested in Chromium */
  useEffect(() => { isHydrating.current = false }, [])
  return isHydrating
}

/** Gives a function that reads the phrases to show, and renders again when they change. */
export function useClientState ({ client, served, needsTransition }: Provided): () => ClientState {
  const isHydrating = useIsHydrating()
  /* c8 ignore start -- tested in Chromium */
  const currentState = (): ClientState => isHydrating.current ? served : client
  const rendered = currentState().namespaces
  const [, renderAgain] = useReducer((renders: number) => renders + 1, 0)
  useEffect(() => {
    function update (): void {
      if (needsTransition) startTransition(renderAgain)
      else renderAgain()
    }
    if (client.namespaces !== rendered) update()
    return client.subscribe(update)
  }, [client, rendered])
  return currentState
}
/* c8 ignore stop */
