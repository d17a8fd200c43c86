import { LoadFailed } from '../../errors.js'

export const LOAD_LIMIT_MS = 10_000

/** Fails a locale whose loader or module does not finish in time. */
export async function withTimeLimit<Result> (
  work: Promise<Result>,
  limitMs: number,
  locale: string,
  subject: string
): Promise<Result> {
  let timer: NodeJS.Timeout | undefined
  const timeout = new Promise<never>((_resolve, reject) => {
    const seconds = Number((limitMs / 1000).toFixed(1))
    timer = setTimeout(() => { reject(new LoadFailed(locale, `${subject} took over ${seconds} seconds.`)) }, limitMs)
  })
  try {
    return await Promise.race([work, timeout])
  } finally {
    clearTimeout(timer)
  }
}
