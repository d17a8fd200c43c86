import { type MultilingualPolyglot, type Register, type Translate, TranslatedError } from 'fastify-polylingual'
import { useTranslation } from 'fastify-polylingual/react'
import type Polyglot from 'node-polyglot'

declare const polyglot: MultilingualPolyglot
const { t } = polyglot

// A Polyglot is node-polyglot's.
export const asStock: Polyglot = polyglot

// A stub returns its key.
export const echo: Translate = key => key

// A wrapper names its values.
export const named: Translate = (key, values) => t(key, values)

// A wrapper changes its key.
export const prefixed: Translate = (key, ...rest) => t(`shop.${key}`, ...rest)

// A key is generic.
export const generic = <Key extends string>(key: Key) => t(key, { name: 'Ada' })

// An error's key is generic.
export const fail = <Key extends string>(key: Key) => new TranslatedError(key)

// The function maps strings.
export const labels = (keys: string[]) => keys.map(t)

// A prefix is any string.
export const below = (keyPrefix: string) =>
  polyglot.with({ keyPrefix }).t('a') + useTranslation('', { keyPrefix }).t('a')

// A library asks whether phrases are registered.
export const isTyped: Register extends { phrases: unknown } ? true : false = false
