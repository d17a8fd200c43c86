import type { Translate } from 'fastify-polylingual'

declare const t: Translate

// Keys name their namespace.
export const titles = [t('admin:title'), t('admin.title'), t('translation:plain'), t('title', { ns: 'admin' })]

// Generic values in another namespace.
export const invite = <U extends { email: string }>(user: U) => t('admin:users.invite', user)

// Generic values beside a namespace.
export const beside = <U extends { email: string }>(user: U) => t('users.invite', { ...user, ns: 'admin' })
