import type { Locale, Register } from 'fastify-polylingual'

// The locales are read from Register.
export const names: Record<Register['locales'], string> = { en: 'English', it: 'Italiano' }
export const locale = (tag: Register['locales']): Locale => tag

// The namespaces are read from Register.
export const isNamespace = (name: keyof Register['phrases']): string => name

// The phrases are inferred from Register.
type Phrases = Register extends { phrases: infer Found } ? Found : never
export const hasPhrases: [Phrases] extends [never] ? false : true = true

// The members of Register are listed.
export const members: Array<keyof Register> = ['phrases', 'locales']
