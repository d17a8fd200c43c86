import { covers, factsOf, foldTag } from './tag.js'

/** The less specific tags of the same language and script, nearest first: `zh-TW` has `zh-Hant` but never `zh`. */
export function parentsOf (tag: string, tags: readonly string[]): string[] {
  const depth = (parent: string): number => parent.split('-').length
  const isSpeltAlike = (parent: string): number => Number(covers(foldTag(parent), foldTag(tag)))
  return tags
    .filter(other => isParent(other, tag))
    .sort((first, second) => depth(second) - depth(first) || isSpeltAlike(second) - isSpeltAlike(first))
}

function isParent (parent: string, child: string): boolean {
  const { language, script, canonical } = factsOf(parent)
  if (parent === child || language !== factsOf(child).language || script !== factsOf(child).script) return false
  const hasExtension = /-[a-z\d]-/i.test(parent)
  const namesOnlyLanguageAndScript = !hasExtension && [language, `${language}-${String(script)}`].includes(canonical)
  return namesOnlyLanguageAndScript || covers(foldTag(parent), foldTag(child))
}
