import { benchPairs } from './pairs.js'

const TRACKER_VALUE = 'GA1.2.17%3A5x'.repeat(5).slice(0, 60)
const OTHER_COOKIES = Array.from({ length: 14 }, (_, number) => `_tracker${number}=${TRACKER_VALUE}`)

const SCENARIOS = [
  // Its distance from 1 is the error of the method.
  { title: 'The control: bare Fastify against itself', contender: 'bare' },
  { title: 'A hand-written minimum', contender: 'a hand-written minimum' },
  { title: "A browser's header", contender: 'polylingual' },
  { title: 'With 10,000 keys', contender: 'polylingual, 10,000 keys' },
  { title: 'With context', contender: 'polylingual, context' },
  { title: 'With preferences', contender: 'polylingual, preferences' },
  { title: 'A server that was never collected', contender: 'bare, never collected' },
  { title: 'A peer: fastify-i18n', contender: 'fastify-i18n' },
  { title: 'A peer: i18next', contender: 'i18next' },
  {
    title: '1 KB of cookies, ours among them',
    contender: 'polylingual',
    vary: 'Cookie',
    headers: { cookie: OTHER_COOKIES.toSpliced(7, 0, 'locale=it').join('; ') }
  },
  {
    title: '1 KB of cookies, ours not among them',
    contender: 'polylingual',
    headers: { cookie: OTHER_COOKIES.join('; ') }
  },
  { title: 'A new Accept-Language on every request', contender: 'polylingual', script: ['varied.lua'] },
  { title: 'A route that never translates', contender: 'polylingual', path: '/health' }
]

const HOSTILE_SCENARIOS = Object.entries({
  invented: '64 invented ranges',
  variant: 'An invented region and variant of a language with several catalogs',
  scripts: '64 invented scripts of that language, lightest first',
  refusals: '64 invented variants of that language, half of them refused',
  cookies: '1,500 cookies with names like ours',
  escapes: 'A cookie of 300 escapes, the last one broken',
  query: 'A query value of 13 invented variants'
}).flatMap(([kind, title]) => [
  { title, contender: 'polylingual, regional', script: ['hostile.lua', kind] },
  { title: `${title}, preferences`, contender: 'polylingual, regional, preferences', script: ['hostile.lua', kind] }
])

export const benchRequests = () => benchPairs(SCENARIOS)
export const benchHostile = () => benchPairs(HOSTILE_SCENARIOS)
