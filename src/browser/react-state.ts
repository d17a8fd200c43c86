// Connects React components to the browser client. While a component hydrates, it must render the same phrases as the
// server did, even if the client has since switched locale or loaded more phrases.
import {
  startTransition, useEffect, useMemo, useReducer, useRef, useSyncExternalStore, useTransition, version
} from 'react'
import { type Client, type ClientState, type HydratingClient, HYDRATION } from './contract.js'

/**
 * The context value of `TranslationProvider`. It stays the same object for a given client, because a context change
 * makes React discard server-rendered HTML that has not hydrated yet.
 */
export interface ProviderValue {
  readonly client: Client
  /** The locale and phrases that the server rendered its HTML with. Components use them while they hydrate. */
  readonly served: ClientState
  readonly load: Client['load']
  /**
   * Whether to wrap re-renders in `startTransition`. React 18 reports an error if an urgent update reaches a Suspense
   * boundary that has not hydrated yet.
   */
  readonly needsTransition: boolean
}

/** Creates the context value of `TranslationProvider`, once for each client. */
export function useProviderValue (client: HydratingClient): ProviderValue {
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
 * Returns `true` while React renders to an HTML string, as in `renderToString`. Returns `false` while React hydrates or
 * updates the DOM. The difference matters because an HTML string must use the client's current phrases, whereas
 * hydration must use the server's phrases.
 */
function useIsRenderingHtml (): boolean {
  // React 18 and 19 do not say which renderer is running. Testing for `document` does not help, because
  // `renderToString` also runs in browsers. But the renderers differ in `useTransition`. The HTML renderer returns the
  // same stub function on every call, whereas the DOM renderer returns a separate function for each call.
  const [, first] = useTransition()
  const [, second] = useTransition()
  return first === second
}

/* c8 ignore next 2 -- tested in Chromium */
const subscribeToNothing = (): (() => void) => () => {}
const getEmptySnapshot = (): null => null

/** Returns a ref that is `true` from the component's hydration render until the component has mounted. */
function useIsHydrating (): { readonly current: boolean } {
  const isHydrating = useRef(false)
  // There is no real store here. React calls the third argument of `useSyncExternalStore` only on the server and during
  // hydration, so that callback tells us when the component is hydrating.
  // The callback must return the same value as the second argument, here `null`. Otherwise, React would re-render the
  // component synchronously after hydration.
  useSyncExternalStore(subscribeToNothing, getEmptySnapshot, () => {
    isHydrating.current = true
    return null
  })
  /* c8 ignore next -- tested in Chromium */
  useEffect(() => { isHydrating.current = false }, [])
  return isHydrating
}

/**
 * Re-renders the component when the client's locale or phrases change. Returns a getter for the state to render: the
 * server's state during hydration, and the live client afterwards.
 */
export function useClientState ({ client, served, needsTransition }: ProviderValue): () => ClientState {
  const isHydrating = useIsHydrating()
  /* c8 ignore start -- tested in Chromium */
  const getState = (): ClientState => isHydrating.current ? served : client
  const renderedNamespaces = getState().namespaces
  const [, rerender] = useReducer((renders: number) => renders + 1, 0)
  useEffect(() => {
    function update (): void {
      if (needsTransition) startTransition(rerender)
      else rerender()
    }
    if (client.namespaces !== renderedNamespaces) update()
    return client.subscribe(update)
  }, [client, renderedNamespaces])
  return getState
}
/* c8 ignore stop */
