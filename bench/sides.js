import assert from 'node:assert/strict'
import { LOCALES } from './catalogs.js'
import { benchPairs } from './pairs.js'

const ZONE_COUNT = 400
const ZONES = Intl.supportedValuesOf('timeZone').slice(0, ZONE_COUNT)

const INVALID_FORM = JSON.stringify({ name: 'A', email: 'ada@example.com', age: 36 })
const FAILED_FORM = {
  baseline: 'bare, form',
  headers: { 'content-type': 'application/json' },
  body: INVALID_FORM,
  script: ['post.lua', INVALID_FORM],
  status: 400,
  // Bare Fastify has its own wording.
  statusOnly: true
}
const NOT_FOUND = { path: '/nowhere', status: 404 }

const SCENARIOS = [
  { title: 'A 404 with no fastify key', baseline: 'bare, 404', contender: 'polylingual, 404', ...NOT_FOUND },
  { title: 'A translated 404', baseline: 'bare, own 404', contender: 'polylingual, translated 404', ...NOT_FOUND },
  {
    title: 'A thrown error with a code that no catalog has',
    baseline: 'bare, coded error',
    contender: 'polylingual, coded error',
    status: 409
  },
  {
    title: 'A thrown TranslatedError',
    baseline: 'bare, worded error',
    contender: 'polylingual, TranslatedError',
    status: 409
  },
  { title: "A failed form, with validation: 'friendly'", contender: 'polylingual, friendly form', ...FAILED_FORM },
  { title: 'A failed form, with validation: true', contender: "polylingual, Ajv's form", ...FAILED_FORM },
  { title: 'A missing key', baseline: 'bare, missing key', contender: 'polylingual, missing key' },
  {
    title: `Dates in ${ZONE_COUNT} zones`,
    baseline: 'bare, dates',
    contender: 'polylingual, dates',
    script: ['zones.lua', LOCALES.join(), ZONES.join()],
    // Comparing the answers to all of these also shows each server every combination before it is measured.
    variants: LOCALES.flatMap(locale => ZONES.map(zone => ({ 'accept-language': locale, 'x-zone': zone })))
  }
]

export function benchSides () {
  assert.equal(ZONES.length, ZONE_COUNT, 'This Node knows too few time zones.')
  // These paths are slow to warm up, so they get fewer fresh starts.
  return benchPairs(SCENARIOS, { lives: 2 })
}
