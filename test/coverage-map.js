import { readdirSync } from 'node:fs'
import { join } from 'node:path'

const sources = readdirSync('src', { recursive: true })
  .filter(path => path.endsWith('.ts'))
  .map(path => join('src', path))

/** Only the source counts, though a test that uses ICU also runs a part of the build. */
export default () => sources
