// Reads the internal definition of a Zod schema, which is `_def` in Zod 3 and `_zod.def` in Zod 4.
type Members = Readonly<Record<string, unknown>>

/** Returns the internal definition of a Zod 3 or Zod 4 schema, or `undefined` if the object is not a Zod schema. */
export function getZodDefinition (schema: object): Members | undefined {
  const { _zod: ofZod4, _def: ofZod3 } = schema as { _zod?: { def?: Members }, _def?: Members }
  return ofZod4?.def ?? ofZod3
}

/** Returns the property schemas of a `z.object()`, keyed by name. In Zod 3, `shape` is a function that returns them. */
export function getZodShape ({ shape }: Members): unknown {
  return typeof shape === 'function' ? (shape as () => unknown)() : shape
}
