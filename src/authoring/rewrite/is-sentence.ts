/** Whether a key is the text itself, as "Saved. Thank you." is, and not a path such as `form.saved`. */
export function isSentence (key: string): boolean {
  return /\s|[.!?…。！？]$/.test(key)
}
