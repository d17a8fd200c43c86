import { MAX_DEPTH } from '../phrases/flatten.js'

/**
 * A node of the syntax tree that both JSON and YAML are parsed into. Nodes have source offsets, which are needed for
 * line numbers in errors and for editing a file in place.
 */
export type Node = Scalar | Group

interface Span {
  start: number
  end: number
}

export interface Scalar extends Span {
  readonly kind: 'scalar'
  /** The value as a string. Numbers and booleans keep their source text, so `1.10` does not become `1.1`. */
  readonly text: string | null
}

export interface Group extends Span {
  readonly kind: 'map' | 'list'
  readonly members: Member[]
  /** The indentation of the members of a YAML block map or list. Unset for JSON, and for YAML in `{}` or `[]`. */
  readonly blockIndent?: string
}

export interface Member {
  readonly name: string
  readonly start: number
  readonly node: Node
}

/** Throws an error about the file that is being parsed, with the line number of `offset`. */
export type Fail = (offset: number, reason: string) => never

export const TOO_DEEP = `The file nests more than ${MAX_DEPTH} levels deep. Flatten it.`
export const TOO_MANY_ENTRIES = 'The file has too many entries. Split it into namespaces.'
