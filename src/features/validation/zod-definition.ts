// Where Zod 3 and Zod 4 keep what a schema was built from.
type Members = Readonly<Record<string, unknown>>

/** Gives nothing for an object that is no Zod schema. */
export function zodDefinitionOf (schema: object): Members | undefined {
  const { _zod: ofZod4, _def: ofZod3 } = schema as { _zod?: { def?: Members }, _def?: Members }
  return ofZod4?.def ?? ofZod3
}

/** The schemas of an object's properties, by name. Zod 3 keeps them behind a function. */
export function zodShapeOf ({ shape }: Members): unknown {
  return typeof shape === 'function' ? (shape as () => unknown)() : shape
}
