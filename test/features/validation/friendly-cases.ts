import { FormatRegistry, Type as Type0 } from '@sinclair/typebox'
import Type1 from 'typebox'
import * as v from 'valibot'
import { z as zod4 } from 'zod'
import { z as zod3 } from 'zod-3'
import { VALIBOT_SCHEMAS } from './valibot-schemas.js'

const REQUIRED = 'This field is required.'
const text = rules => ({ type: 'string', ...rules })
const object = properties => ({ type: 'object', required: Object.keys(properties), properties })

/** Name, the field's schema in JSON Schema, TypeBox and Zod, the value, its sentence, and the path below the field. */
function casesWith (Type, z) {
  const format = (name, zod, sentence) => [
    name,
    text({ format: name }),
    Type.String({ format: name }),
    zod,
    'x y',
    sentence
  ]

  const letters = [...'abcdefghij']
  const TAGGED = [
    {
      oneOf: [
        object({ n: text({ minLength: 4 }), kind: { const: 'card' } }),
        object({ iban: text(), kind: { const: 'bank' } })
      ]
    },
    Type.Union([
      Type.Object({ n: Type.String({ minLength: 4 }), kind: Type.Literal('card') }),
      Type.Object({ iban: Type.String(), kind: Type.Literal('bank') })
    ])
  ]
  const ZOD_BRANCHES = [
    z.object({ n: z.string().min(4), kind: z.literal('card') }),
    z.object({ iban: z.string(), kind: z.literal('bank') })
  ]

  return [
    ['missing', text(), Type.String(), z.string(), undefined, 'This field is required.'],
    [
      'a missing choice',
      { enum: ['a', 'b'] },
      Type.Enum(['a', 'b']),
      z.enum(['a', 'b']),
      undefined,
      'This field is required.'
    ],
    [
      'too short',
      text({ minLength: 2 }),
      Type.String({ minLength: 2 }),
      z.string().min(2),
      'A',
      'Enter at least 2 characters.'
    ],
    [
      'too long',
      text({ maxLength: 1 }),
      Type.String({ maxLength: 1 }),
      z.string().max(1),
      'AB',
      'Enter at most 1 character.'
    ],
    [
      'too small',
      { type: 'number', minimum: 1000 },
      Type.Number({ minimum: 1000 }),
      z.number().min(1000),
      1,
      'Enter 1000 or more.'
    ],
    ['too big', { type: 'integer', maximum: 5 }, Type.Integer({ maximum: 5 }), z.int().max(5), 6, 'Enter 5 or less.'],
    [
      'not above',
      { type: 'number', exclusiveMinimum: 0 },
      Type.Number({ exclusiveMinimum: 0 }),
      z.number().positive(),
      0,
      'Enter more than 0.'
    ],
    [
      'not below',
      { type: 'number', exclusiveMaximum: 0.0005 },
      Type.Number({ exclusiveMaximum: 0.0005 }),
      z.number().lt(0.0005),
      1,
      'Enter less than 0.0005.'
    ],
    [
      'no multiple',
      { type: 'number', multipleOf: 5 },
      Type.Number({ multipleOf: 5 }),
      z.number().multipleOf(5),
      7,
      'Enter a multiple of 5.'
    ],
    ['no number', { type: 'integer' }, Type.Integer(), z.int(), 'old', 'Enter a number.'],
    ['digit groups', { type: 'number' }, Type.Number(), z.number(), '1,234.5', 'Write the number as 1234.5.'],
    ['whole digit groups', { type: 'integer' }, Type.Integer(), z.int(), '1,234.0', 'Write the number as 1234.'],
    ['digit groups and a fraction', { type: 'integer' }, Type.Integer(), z.int(), '1,234.5', 'Enter a whole number.'],
    ['no whole number', { type: 'integer' }, Type.Integer(), z.int(), 1.5, 'Enter a whole number.'],
    [
      'no text',
      text({ nullable: true }),
      Type.Union([Type.String(), Type.Null()]),
      z.string().nullable(),
      {},
      'Enter some text.'
    ],
    ['no boolean', { type: 'boolean' }, Type.Boolean(), z.boolean(), 'maybe', 'Choose yes or no.'],
    ['no list', { type: 'array' }, Type.Array(Type.Any()), z.array(z.any()), {}, 'Provide a list of items.'],
    ['no object', object({}), Type.Object({}), z.object({}), 'x', 'This value is not valid.'],
    format('email', z.email(), 'Enter a valid email address.'),
    format('uri', z.url(), 'Enter a valid web address.'),
    format('uuid', z.uuid(), 'Enter a valid ID.'),
    format('date', z.iso.date(), 'Enter a valid date.'),
    format('time', z.iso.time(), 'Enter a valid time.'),
    format('date-time', z.iso.datetime(), 'Enter a valid date and time.'),
    format('ipv4', z.ipv4(), 'Enter a valid IP address.'),
    format('hostname', z.hostname(), 'Enter a valid host name.'),
    format('duration', z.iso.duration(), 'This is not in the expected form.'),
    [
      'pattern',
      text({ pattern: '^\\d+$' }),
      Type.String({ pattern: '^\\d+$' }),
      z.string().regex(/^\d+$/),
      'x',
      'This is not in the expected form.'
    ],
    [
      'two faults',
      text({ pattern: '^\\d+$', minLength: 3 }),
      Type.String({ pattern: '^\\d+$', minLength: 3 }),
      z.string().regex(/^\d+$/).min(3),
      'x',
      'Enter at least 3 characters.'
    ],
    ['enum', text({ enum: ['a', 'b'] }), Type.Enum(['a', 'b']), z.enum(['a', 'b']), 'c', 'Choose a or b.'],
    [
      'enum, of the wrong type',
      text({ enum: ['a', 'b'] }),
      Type.Enum(['a', 'b']),
      z.enum(['a', 'b']),
      {},
      'Choose a or b.'
    ],
    [
      'a long enum',
      { enum: [...'abcdefghijklm'] },
      Type.Enum([...'abcdefghijklm']),
      z.enum([...'abcdefghijklm']),
      'z',
      'Choose one of the available options.'
    ],
    ['a box to tick', { const: true }, Type.Literal(true), z.literal(true), false, 'Confirm this to continue.'],
    [
      'too few items',
      { type: 'array', minItems: 1 },
      Type.Array(Type.Any(), { minItems: 1 }),
      z.array(z.any()).min(1),
      [],
      'Add at least 1 item.'
    ],
    [
      'too many items',
      { type: 'array', maxItems: 2 },
      Type.Array(Type.Any(), { maxItems: 2 }),
      z.array(z.any()).max(2),
      [1, 2, 3],
      'At most 2 items are allowed.'
    ],
    [
      'an unknown property',
      { type: 'object', additionalProperties: false },
      Type.Object({}, { additionalProperties: false }),
      z.strictObject({}),
      { odd: 1 },
      'This field is not allowed.',
      '.odd'
    ],
    [
      'the second item',
      { type: 'array', items: object({ qty: { type: 'number', minimum: 1 } }) },
      Type.Array(Type.Object({ qty: Type.Number({ minimum: 1 }) })),
      z.array(z.object({ qty: z.number().min(1) })),
      [{ qty: 1 }, { qty: 0 }],
      'Enter 1 or more.',
      '.1.qty'
    ],
    [
      'a union of constants',
      { anyOf: letters.map(letter => ({ const: letter })) },
      Type.Union(letters.map(letter => Type.Literal(letter))),
      z.union(letters.map(letter => z.literal(letter))),
      'z',
      'Choose a, b, c, d, e, f, g, h, i, or j.'
    ],
    [
      'a union of types',
      { anyOf: [text({ minLength: 3 }), object({})] },
      Type.Union([Type.String({ minLength: 3 }), Type.Object({})]),
      z.union([z.string().min(3), z.object({})]),
      'x',
      'Enter at least 3 characters.'
    ],
    [
      'a union, none of its types',
      { anyOf: [{ type: 'number' }, { type: 'boolean' }] },
      Type.Union([Type.Number(), Type.Boolean()]),
      z.union([z.number(), z.boolean()]),
      'x',
      'This value is not valid.'
    ],
    [
      'a union of one type',
      { anyOf: [text({ format: 'email' }), text({ format: 'uri' })] },
      Type.Union([Type.String({ format: 'email' }), Type.String({ format: 'uri' })]),
      z.union([z.email(), z.url()]),
      {},
      'Enter some text.'
    ],
    [
      'a union with no closest branch',
      { anyOf: [text({ format: 'email' }), text({ format: 'uri' })] },
      Type.Union([Type.String({ format: 'email' }), Type.String({ format: 'uri' })]),
      z.union([z.email(), z.url()]),
      'x y',
      'This value is not valid.'
    ],
    [
      'a union of shapes',
      { anyOf: [object({ a: text() }), object({ b: text({ minLength: 2 }) })] },
      Type.Union([Type.Object({ a: Type.String() }), Type.Object({ b: Type.String({ minLength: 2 }) })]),
      z.union([z.object({ a: z.string() }), z.object({ b: z.string().min(2) })]),
      { b: 'x' },
      'Enter at least 2 characters.',
      '.b'
    ],
    [
      'a tuple that is too long',
      { type: 'array', items: [text()], minItems: 1, additionalItems: false },
      Type.Tuple([Type.String()]),
      z.tuple([z.string()]),
      ['a', 'b', 'c'],
      { typebox0: 'Exactly 1 item is needed.', others: 'At most 1 item is allowed.' }
    ],
    [
      'a key with a slash',
      { type: 'object', additionalProperties: { type: 'number' } },
      Type.Record(Type.String(), Type.Number()),
      z.record(z.string(), z.number()),
      { 'a/b': 'x' },
      'Enter a number.',
      '.a/b'
    ],
    [
      'a key that is refused',
      { type: 'object', propertyNames: { minLength: 2 } },
      Type.Object({}, { propertyNames: { minLength: 2 } }),
      z.record(z.string().min(2), z.any()),
      { a: 1 },
      'This field is not allowed.',
      '.a'
    ],
    [
      'a text or a list of them',
      { anyOf: [text({ minLength: 2 }), { type: 'array', items: text({ minLength: 2 }) }] },
      Type.Union([Type.String({ minLength: 2 }), Type.Array(Type.String({ minLength: 2 }))]),
      z.union([z.string().min(2), z.array(z.string().min(2))]),
      'a',
      'Enter at least 2 characters.'
    ],
    ...[['', 'blank'], [' ', 'a space'], [null, 'null']].flatMap(([blank, name]) => [
      [`a text: ${name}`, text({ minLength: 3 }), Type.String({ minLength: 3 }), z.string().min(3), blank, REQUIRED],
      [`an address: ${name}`, ...format('email', z.email()).slice(1, 4), blank, REQUIRED],
      [`a choice: ${name}`, { enum: ['a', 'b'] }, Type.Enum(['a', 'b']), z.enum(['a', 'b']), blank, REQUIRED]
    ]),
    ['a blank number', { type: 'number' }, Type.Number(), z.number(), '', REQUIRED],
    [
      'a blank field that may be left out',
      { type: 'object', properties: { site: text({ format: 'uri' }) } },
      Type.Object({ site: Type.Optional(Type.String({ format: 'uri' })) }),
      z.object({ site: z.url().optional() }),
      { site: '' },
      'Enter a valid web address.',
      '.site'
    ],
    ...['1234', '123456'].map(value => [
      `not 5 characters: ${value}`,
      text({ minLength: 5, maxLength: 5 }),
      Type.String({ minLength: 5, maxLength: 5 }),
      z.string().length(5),
      value,
      'Enter exactly 5 characters.'
    ]),
    [
      'not 2 items',
      { type: 'array', minItems: 2, maxItems: 2 },
      Type.Array(Type.Any(), { minItems: 2, maxItems: 2 }),
      z.array(z.any()).length(2),
      [1],
      'Exactly 2 items are needed.'
    ],
    [
      'a list without the item that it needs',
      { type: 'array', contains: { const: 'admin' } },
      Type.Array(Type.Any(), { contains: Type.Literal('admin') }),
      undefined,
      ['a', 'b'],
      'This list does not have the items that it needs.'
    ],
    [
      'email or phone',
      { type: 'object', anyOf: [{ required: ['email'] }, { required: ['phone'] }] },
      Type.Union([Type.Object({ email: Type.String() }), Type.Object({ phone: Type.String() })]),
      z.union([z.object({ email: z.string() }), z.object({ phone: z.string() })]),
      {},
      'Fill in field.email or field.phone.'
    ],
    [
      'email or phone, both blank',
      { anyOf: ['email', 'phone'].map(name => object({ [name]: text({ minLength: 1 }) })) },
      Type.Union(['email', 'phone'].map(name => Type.Object({ [name]: Type.String({ minLength: 1 }) }))),
      z.union(['email', 'phone'].map(name => z.object({ [name]: z.string().min(1) }))),
      { email: '', phone: '' },
      'Fill in field.email or field.phone.'
    ],
    [
      'a field that every branch needs',
      { anyOf: ['a', 'b'].map(name => object({ id: text(), [name]: text() })) },
      Type.Union(['a', 'b'].map(name => Type.Object({ id: Type.String(), [name]: Type.String() }))),
      z.union(['a', 'b'].map(name => z.object({ id: z.string(), [name]: z.string() }))),
      {},
      REQUIRED,
      '.id'
    ],
    ['a secret', { const: 'key' }, Type.Literal('key'), z.literal('key'), 'x', 'This value does not match.'],
    ...[z.union(ZOD_BRANCHES), z.discriminatedUnion('kind', ZOD_BRANCHES)].flatMap(zod => [
      ['the tagged branch', ...TAGGED, zod, { kind: 'bank' }, 'This field is required.', '.iban'],
      ['an unknown tag', ...TAGGED, zod, { kind: 'cash' }, 'Choose card or bank.', '.kind'],
      ['no tag', ...TAGGED, zod, {}, 'This field is required.', '.kind']
    ])
  ]
}

// TypeBox 0.34 knows no format until the app registers it.
for (const name of ['email', 'uri', 'uuid', 'date', 'time', 'date-time', 'ipv4', 'hostname', 'duration']) {
  FormatRegistry.Set(name, value => /^\S{4,}$/.test(value))
}

/** The older libraries, under the names that the newer have for the same schemas. */
const TYPEBOX_0 = Object.assign({ ...Type0 }, { Enum: values => Type0.Union(values.map(one => Type0.Literal(one))) })
const ZOD_3 = {
  ...zod3,
  int: () => zod3.number().int(),
  email: () => zod3.string().email(),
  url: () => zod3.string().url(),
  uuid: () => zod3.string().uuid(),
  ipv4: () => zod3.string().ip(),
  hostname: () => undefined,
  iso: Object.fromEntries(['date', 'time', 'datetime', 'duration'].map(name => [name, () => zod3.string()[name]()]))
}

/** It reports only the first branch that has the right type, and does not tell a key's issue from its value's. */
const UNLIKE_IN_ZOD_3 = ['a union with no closest branch', 'email or phone, both blank', 'a key that is refused']

export const LIBRARIES = { typebox: Type1, typebox0: TYPEBOX_0, zod: zod4, zod3: ZOD_3 }
export const CASES = casesWith(Type1, zod4)
const OLDER_CASES = casesWith(TYPEBOX_0, ZOD_3)

/** Gives nothing for a case that the set-up's library cannot express. */
export function schemaOf (row, { dialect, extra }) {
  const [name, json, typebox, zod] = /\d$/.test(dialect) ? OLDER_CASES[CASES.indexOf(row)] : row
  if (dialect === 'json') return { ...object({ field: json }), ...extra }
  if (dialect === 'valibot') return zod && v.object({ field: VALIBOT_SCHEMAS[name] })
  if (dialect === 'typebox') return Type1.Object({ field: typebox })
  if (dialect === 'typebox0') return name === 'a key that is refused' ? undefined : Type0.Object({ field: typebox })
  if (dialect === 'zod3' && UNLIKE_IN_ZOD_3.includes(name)) return undefined
  return zod && (dialect === 'zod' ? zod4 : zod3).object({ field: zod })
}
