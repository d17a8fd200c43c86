import { Readable } from 'node:stream'
import type { FastifyReply, FastifyRequest } from 'fastify'
import { escapeHtml, unicodeEscape } from '../../message/escape.js'
import { keepPage } from './recording.js'

export type Page = string | Buffer | Readable

/** Whether a response is a whole HTML page that can be added to. */
export function isPage (request: FastifyRequest, reply: FastifyReply, payload: unknown): boolean {
  return /^text\/html\b/i.test(String(reply.getHeader('content-type'))) &&
    (typeof payload === 'string' || Buffer.isBuffer(payload) || payload instanceof Readable) &&
    !reply.hasHeader('content-encoding') && !reply.hasHeader('content-range') &&
    // Scripts fetch fragments for a page that has the editor already.
    request.headers['sec-fetch-dest'] !== 'empty'
}

export function withEditor (request: FastifyRequest, reply: FastifyReply, payload: Page, url: string): Page {
  // The page is now this user's alone.
  reply.removeHeader('content-length').removeHeader('etag').removeHeader('last-modified').header('cache-control', 'no-store')

  function scriptTag (): string {
    // In ASCII, which fits whatever the page's charset is.
    const data = escapeHtml(JSON.stringify(keepPage(request))).replace(/[^ -~]/g, unicodeEscape)
    return `<script src="${escapeHtml(url)}/editor.js" data-page="${data}"></script>`
  }

  if (payload instanceof Readable) {
    // A stream may translate until it ends, and browsers move what follows `</html>` into the body.
    return Readable.from((async function * () {
      yield * payload
      yield scriptTag()
    })(), { objectMode: false })
  }
  const bytes = Buffer.from(payload)
  const end = [...bytes.toString('latin1').matchAll(/<\/body\s*>/gi)].at(-1)?.index ?? bytes.length
  const page = Buffer.concat([bytes.subarray(0, end), Buffer.from(scriptTag()), bytes.subarray(end)])
  return typeof payload === 'string' ? page.toString() : page
}
