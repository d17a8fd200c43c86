import { Readable } from 'node:stream'
import type { FastifyReply, FastifyRequest } from 'fastify'
import { escapeHtml, unicodeEscape } from '../../message/escape.js'
import { keepPage } from './recording.js'

export type Page = string | Buffer | Readable

/** Whether a response is a whole HTML page that can be added to. */
export function isPage (request: FastifyRequest, reply: FastifyReply, payload: unknown): boolean {
  const isHtml = /^text\/html\b/i.test(String(reply.getHeader('content-type')))
  if (!isHtml) return false
  const isReadable = typeof payload === 'string' || Buffer.isBuffer(payload) || payload instanceof Readable
  const isEncodedOrPartial = reply.hasHeader('content-encoding') || reply.hasHeader('content-range')
  // Scripts fetch fragments for a page that has the editor already.
  const isFragment = request.headers['sec-fetch-dest'] === 'empty'
  return isReadable && !isEncodedOrPartial && !isFragment
}

export function withEditor (request: FastifyRequest, reply: FastifyReply, payload: Page, url: string): Page {
  // The page is now this user's alone.
  for (const header of ['content-length', 'etag', 'last-modified']) reply.removeHeader(header)
  reply.header('cache-control', 'no-store')

  function scriptTag (): string {
    // In ASCII, which fits whatever the page's charset is.
    const data = escapeHtml(JSON.stringify(keepPage(request))).replace(/[^ -~]/g, unicodeEscape)
    return `<script src="${escapeHtml(url)}/editor.js" data-page="${data}"></script>`
  }

  if (payload instanceof Readable) return Readable.from(followedBy(payload, scriptTag), { objectMode: false })
  const page = insertAtEndOfBody(Buffer.from(payload), scriptTag())
  return typeof payload === 'string' ? page.toString() : page
}

/** A stream may translate until it ends, so the tag is made last. Browsers move it from there into the body. */
async function * followedBy (stream: Readable, makeTag: () => string): AsyncGenerator {
  yield * stream
  yield makeTag()
}

function insertAtEndOfBody (page: Buffer, tag: string): Buffer {
  // Latin-1 has one character for each byte, so a match's index is a byte offset.
  const closingTags = [...page.toString('latin1').matchAll(/<\/body\s*>/gi)]
  const end = closingTags.at(-1)?.index ?? page.length
  return Buffer.concat([page.subarray(0, end), Buffer.from(tag), page.subarray(end)])
}
