// Cached texts outlive their request, so a text is cached only if everything that it is made from stands in the
// route's schema. That keeps out what a user sent, whichever way it got into an error: as a `$data` value, as the name
// of an unknown property, or quoted in a message.
import type { FastifyRequest } from 'fastify'
import { ajvEnvironmentsOf, type RequestPart } from '../../server/fastify-internals.js'
import { zodDefinitionOf, zodShapeOf } from './zod-definition.js'

/** Getters can make a Zod schema endless. What lies beyond this many objects is not cached. */
const MAX_OBJECTS = 2000

/** These count as part of every schema: Ajv's comparisons, and the first positions of a list. */
const COMMON_WORDS = new Set(['<', '<=', '>', '>=', ...Array.from({ length: 100 }, (_, position) => String(position))])

export type WordTest = (value: unknown) => boolean

const testsByValidator = new WeakMap<object, WordTest>()

/** Gives a function that tells whether a name, text or number stands anywhere in a route's schema. */
export function schemaWordTestFor (request: FastifyRequest, part: RequestPart): WordTest {
  // An app may throw an error with a `validationContext` for a part that has no validator.
  const validator = Object(request.getValidationFunction(part)) as object
  let test = testsByValidator.get(validator)
  if (!test) {
    // Ajv's record of a schema includes the shared schemas that it refers to.
    const environments = ajvEnvironmentsOf(request, part)
    test = createWordTest(environments.length > 0 ? environments : [request.routeOptions.schema?.[part]])
    testsByValidator.set(validator, test)
  }
  return test
}

function createWordTest (schemas: readonly unknown[]): WordTest {
  const words = new Set<string>()
  const objects = new Set<object>()
  function add (value: unknown): void {
    const word = asWord(value)
    if (word !== undefined) words.add(word)
    else if (typeof value === 'object' && value !== null && objects.size < MAX_OBJECTS) objects.add(value)
  }

  schemas.forEach(add)
  // A set also visits what is added while it is walked.
  for (const object of objects) {
    const definition = zodDefinitionOf(object)
    const members = definition ? { ...definition, shape: zodShapeOf(definition) } : object
    Object.entries(members).flat().forEach(add)
  }
  return value => {
    const word = asWord(value)
    return word !== undefined && (words.has(word) || COMMON_WORDS.has(word))
  }
}

/** Zod's error has a date limit as a time, where its schema has a `Date`. */
function asWord (value: unknown): string | undefined {
  if (typeof value === 'string') return value
  if (typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean') return String(value)
  return value instanceof Date ? String(value.getTime()) : undefined
}
