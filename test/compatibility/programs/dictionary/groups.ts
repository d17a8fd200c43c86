import type { MultilingualPolyglot, Translate } from 'fastify-polylingual'

declare const polyglot: MultilingualPolyglot, t: Translate

// The dictionary is read.
export const texts: string[] = [polyglot.dictionary.shop.title, polyglot.dictionary.days[0]]

// A group of the dictionary is exported again.
export const shopTexts = polyglot.dictionary.shop

// The names of a group are read from the dictionary.
export const state = (name: keyof MultilingualPolyglot['dictionary']['status']) => t(`status.${name}`)
