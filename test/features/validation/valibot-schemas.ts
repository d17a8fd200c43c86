// Valibot's schema for each case of friendly-cases.ts, by the case's name.
import * as v from 'valibot'

const text = (...actions) => v.pipe(v.string(), ...actions)
const number = (...actions) => v.pipe(v.number(), ...actions)
const list = (...actions) => v.pipe(v.array(v.any()), ...actions)
const choice = v.picklist(['a', 'b'])
const whole = number(v.integer())
const emailOrUrl = v.union([text(v.email()), text(v.url())])

export const TAGGED_OPTIONS = [
  v.object({ n: text(v.minLength(4)), kind: v.literal('card') }),
  v.object({ iban: v.string(), kind: v.literal('bank') })
]

export const VALIBOT_SCHEMAS = {
  missing: v.string(),
  'a missing choice': choice,
  'too short': text(v.minLength(2)),
  'too long': text(v.maxLength(1)),
  'too small': number(v.minValue(1000)),
  'too big': number(v.integer(), v.maxValue(5)),
  'not above': number(v.gtValue(0)),
  'not below': number(v.ltValue(0.0005)),
  'no multiple': number(v.multipleOf(5)),
  'no number': whole,
  'digit groups': v.number(),
  'whole digit groups': whole,
  'digit groups and a fraction': whole,
  'no whole number': whole,
  'no text': v.nullable(v.string()),
  'no boolean': v.boolean(),
  'no list': list(),
  'no object': v.object({}),
  email: text(v.email()),
  uri: text(v.url()),
  uuid: text(v.uuid()),
  date: text(v.isoDate()),
  time: text(v.isoTime()),
  'date-time': text(v.isoTimestamp()),
  ipv4: text(v.ipv4()),
  hostname: text(v.domain()),
  // Valibot has no action for a duration, so this is another format with no sentence of its own.
  duration: text(v.isoWeek()),
  pattern: text(v.regex(/^\d+$/)),
  'two faults': text(v.regex(/^\d+$/), v.minLength(3)),
  enum: choice,
  'enum, of the wrong type': choice,
  'a long enum': v.picklist([...'abcdefghijklm']),
  'a box to tick': v.literal(true),
  'too few items': list(v.nonEmpty()),
  'too many items': list(v.maxLength(2)),
  'an unknown property': v.strictObject({}),
  'the second item': v.array(v.object({ qty: number(v.minValue(1)) })),
  'a union of constants': v.union([...'abcdefghij'].map(letter => v.literal(letter))),
  'a union of types': v.union([text(v.minLength(3)), v.object({})]),
  'a union, none of its types': v.union([v.number(), v.boolean()]),
  'a union of one type': emailOrUrl,
  'a union with no closest branch': emailOrUrl,
  'a union of shapes': v.union([v.object({ a: v.string() }), v.object({ b: text(v.minLength(2)) })]),
  'a tuple that is too long': v.strictTuple([v.string()]),
  'a key with a slash': v.record(v.string(), v.number()),
  'a key that is refused': v.record(text(v.minLength(2)), v.any()),
  'a text or a list of them': v.union([text(v.minLength(2)), v.array(text(v.minLength(2)))]),
  ...Object.fromEntries(['blank', 'a space', 'null'].flatMap(name => [
    [`a text: ${name}`, text(v.minLength(3))],
    [`an address: ${name}`, text(v.email())],
    [`a choice: ${name}`, choice]
  ])),
  'a blank number': v.number(),
  'a blank field that may be left out': v.object({ site: v.optional(text(v.url())) }),
  'not 5 characters: 1234': text(v.length(5)),
  'not 5 characters: 123456': text(v.length(5)),
  'not 2 items': list(v.length(2)),
  'email or phone': v.union([v.object({ email: v.string() }), v.object({ phone: v.string() })]),
  'email or phone, both blank': v.union(['email', 'phone'].map(name => v.object({ [name]: text(v.nonEmpty()) }))),
  'a field that every branch needs': v.union(['a', 'b'].map(name => v.object({ id: v.string(), [name]: v.string() }))),
  'a secret': v.literal('key'),
  'the tagged branch': v.union(TAGGED_OPTIONS),
  'an unknown tag': v.union(TAGGED_OPTIONS),
  'no tag': v.union(TAGGED_OPTIONS)
}
