import type { Translate } from 'fastify-polylingual'
import { createClient } from 'fastify-polylingual/client'
import { type Translation, TranslationProvider, useTranslation } from 'fastify-polylingual/react'
import { createContext, createElement, type ReactElement, type ReactNode, useCallback, useMemo } from 'react'

// The hook maps namespaces.
export const several = () => ['shop', 'errors'].map(useTranslation).map(({ t, ready }) => ready && t('plain'))

// The mapped results are translations.
export const typed = (): Translation[] => ['shop'].map(useTranslation)

// A hook of the app's own.
export const useShop = () => useTranslation('shop')

// A hook that forwards its arguments.
export const useForwarded = (...args: Parameters<typeof useTranslation>) => useTranslation(...args)
export const forwardedTitle = () => useForwarded('shop').t('shop.title')

// A forwarded result is a translation.
export const useSame = (...args: Parameters<typeof useTranslation>): Translation => useTranslation(...args)

// The hook's options are read.
export const prefixOf = (options: Parameters<typeof useTranslation>[1]): string | undefined => options?.keyPrefix

// ReturnType of the hook is a translation.
export const toNamed = (result: ReturnType<typeof useTranslation>): Translation => result
export const fromNamed = (result: Translation): ReturnType<typeof useTranslation> => result

// A prop is typed by ReturnType of the hook.
export const Title = ({ t }: { t: ReturnType<typeof useTranslation>['t'] }) => t('greeting.welcome', { name: 'Ada' })
export const Page = () => createElement(Title, { t: useTranslation().t })

// The hook has a plain type.
export const useAny: (namespace?: string) => Translation = useTranslation

// A stub of the hook.
export const stubOf = (translation: Translation): typeof useTranslation => () => translation

// A generic component.
export function Welcome<U extends { name: string }> ({ user }: { user: U }) {
  const { t, rich } = useTranslation()
  return createElement('p', { title: t('greeting.welcome', user) }, rich('greeting.welcome', { ...user }))
}

// A wrapper is memoized.
export function useLoud () {
  const { t } = useTranslation()
  return useCallback<Translate>((key, ...rest) => t(key, ...rest).toUpperCase(), [t])
}

// The function is memoized.
export const useStable = () => useMemo(() => useTranslation().t, [])

// A context has a stub as its default.
export const Context = createContext<{ t: Translate }>({ t: () => '' })

// A stub of rich.
export const rich: Translate<ReactElement> = () => createElement('span')

// Text and elements are nodes.
export const useNodes = (): Array<Translate<ReactNode>> => [useTranslation().t, useTranslation().rich]

// A client is provided.
export const client = await createClient({ namespaces: ['shop'] })
export const root = createElement(TranslationProvider, { client }, client.t('plain'))

// The hook has a prefix.
export const useCart = () => useTranslation('shop', { keyPrefix: 'shop.cart' })
export const owner = () => useCart().t('owner', { name: 'Ada' })

// The hook's options are spread and extended.
type Options = NonNullable<Parameters<typeof useTranslation>[1]>
export const useSpread = (options?: Options) => useTranslation('shop', { ...options })
export interface AppOptions extends Options { suspense?: boolean }

// A prop is typed by the hook's result for one prefix.
type GreetingT = ReturnType<typeof useTranslation<'greeting'>>['t']
export const Greeting = ({ t }: { t: GreetingT }) => t('welcome', { name: 'A' })

// Stubs of the hook call the real one.
export const forwarding: typeof useTranslation = (...args) => useTranslation(...args)
export const naming: typeof useTranslation = (namespace, options) => useTranslation(namespace, options)
export const patching: typeof useTranslation = () => ({ ...useTranslation(), t: () => 'x' })

// @ts-expect-error: a number is not an options object
export const useNumber = () => useTranslation('shop', 5)
