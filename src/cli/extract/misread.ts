import { Misuse } from '../../errors.js'
import { dottedKey } from '../../message/keys.js'
import type { ProjectLocale } from '../project.js'
import type { Use } from './resolve.js'

/**
 * Stops when new keys are old ones under another name. Then a setting is missing, and the empty phrases that
 * we would add would hide the translated ones.
 */
export function refuseMisreadKeys (uses: readonly Use[], reference: ProjectLocale): void {
  const lacking = new Set(uses.filter(({ originals }) => originals.length === 0).map(({ written }) => written))
  const claimed = new Set(uses.flatMap(({ originals }) => originals))
  const unclaimed = new Set([...reference.entries.keys()].filter(key => !claimed.has(key)).flatMap(withStems))

  const twins = new Map<string, { key: string, advice: string }>()
  for (const key of unclaimed) {
    for (const { index } of key.matchAll(/\./g)) {
      const written = key.slice(index + 1)
      if (lacking.has(written)) twins.set(written, { key, advice: `--default-namespace ${key.slice(0, index)}` })
    }
  }
  for (const written of lacking) {
    const key = dottedKey(written)
    if (key !== written && unclaimed.has(key)) twins.set(written, { key, advice: '--syntax i18next' })
  }

  // Where every file is a namespace, one such key is enough: it would start a stray file that wins over them.
  const namespaces = reference.files.map(({ prefix }) => prefix)
  const wouldStray = ([written, { key }]: [string, { key: string }]): boolean =>
    !namespaces.includes('') && (written.includes(':') || namespaces.includes(key.slice(0, -written.length - 1)))
  const example = twins.size > lacking.size / 2 ? [...twins][0] : [...twins].find(wouldStray)
  if (!example) return
  const [written, { key, advice }] = example
  throw new Misuse(`Nothing was written: ${twins.size} of the ${lacking.size} keys to add exist under a prefix, such ` +
    `as "${written}" at "${key}". Give ${advice}, and the plugin its option of that name. ` +
    'If the keys are new indeed, add them to the default locale by hand.')
}

/** `place_ordinal_one` also answers as `place`. */
function withStems (key: string): string[] {
  return [key, ...[...key.matchAll(/_|\.other$/g)].map(({ index }) => key.slice(0, index))]
}
