import { MAX_DEPTH } from '../phrases/flatten.js'

/** JSON and YAML in one shape, with the offsets that error messages and the writer need. */
export type Node = Scalar | Group

interface Span {
  start: number
  end: number
}

export interface Scalar extends Span {
  readonly kind: 'scalar'
  /** Numbers and booleans as they were typed. */
  readonly text: string | null
}

export interface Group extends Span {
  readonly kind: 'map' | 'list'
  readonly members: Member[]
  /** Set for YAML that is laid out by indentation, not by brackets. */
  readonly blockIndent?: string
}

export interface Member {
  readonly name: string
  readonly start: number
  readonly node: Node
}

export type Fail = (offset: number, reason: string) => never

export const TOO_DEEP = `The file nests more than ${MAX_DEPTH} levels deep. Flatten it.`
export const TOO_MANY_ENTRIES = 'The file has too many entries. Split it into namespaces.'
