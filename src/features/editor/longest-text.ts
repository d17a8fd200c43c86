/** The longest run of a rendering that is plain text, by which the editor finds it on a page. */
export function longestText (rendering: string | unknown[]): string {
  const runs = [rendering].flat().map(part => typeof part === 'string' || typeof part === 'number' ? part : '\0').join('').split('\0')
  return runs.sort((first, second) => second.length - first.length)[0] as string
}
