import { covers, factsOf, foldTag } from './tag.js'

/** The less specific tags of the same language and script, nearest first: `zh-TW` has `zh-Hant` but never `zh`. */
export function parentsOf (tag: string, tags: readonly string[]): string[] {
  const child = factsOf(tag)
  return tags
    .filter(other => {
      const parent = factsOf(other)
      if (other === tag || parent.language !== child.language || parent.script !== child.script) return false
      const isBare = [parent.language, `${parent.language}-${String(parent.script)}`].includes(parent.canonical) &&
        !/-[a-z\d]-/i.test(other)
      return isBare || covers(foldTag(other), foldTag(tag))
    })
    .sort((first, second) => second.length - first.length)
}
