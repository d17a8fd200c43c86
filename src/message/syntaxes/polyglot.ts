import type { Message } from '../message.js'
import { readValue } from '../values.js'
import { Template, type Tokens } from './template.js'

export function polyglotTokens ({ prefix, suffix }: Partial<Tokens> = {}): Tokens {
  return { prefix: prefix || '%{', suffix: suffix || '}' }
}

export function compilePolyglot (text: string, interpolation: Partial<Tokens> | undefined): Message {
  return new Template(text, polyglotTokens(interpolation), name => ({ name, read: readValue }))
}
