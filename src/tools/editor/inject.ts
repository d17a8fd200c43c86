// Injects the editor's `<script>` tag into the app's HTML responses.
import { Readable } from 'node:stream'
import type { FastifyReply, FastifyRequest } from 'fastify'
import { escapeHtml, toUnicodeEscape } from '../../message/escape.js'
import { storePageCalls } from './recording.js'

export type HtmlPayload = string | Buffer | Readable

/** Whether a response is a complete, uncompressed HTML page, into which the editor's script tag can be injected. */
export function isInjectablePage (request: FastifyRequest, reply: FastifyReply, payload: unknown): boolean {
  const isHtml = /^text\/html\b/i.test(String(reply.getHeader('content-type')))
  if (!isHtml) return false
  const isReadable = typeof payload === 'string' || Buffer.isBuffer(payload) || payload instanceof Readable
  const isEncodedOrPartial = reply.hasHeader('content-encoding') || reply.hasHeader('content-range')
  // Skip HTML requested by `fetch()` or XHR. It is a fragment for a page that has already loaded the editor.
  const isFragment = request.headers['sec-fetch-dest'] === 'empty'
  return isReadable && !isEncodedOrPartial && !isFragment
}

export function injectEditor (
  request: FastifyRequest,
  reply: FastifyReply,
  payload: HtmlPayload,
  url: string
): HtmlPayload {
  // Adding the script tag changes the body, so remove the headers that describe the old body. Also forbid caching,
  // because the tag contains data that is valid only for this request.
  for (const header of ['content-length', 'etag', 'last-modified']) reply.removeHeader(header)
  reply.header('cache-control', 'no-store')

  function buildScriptTag (): string {
    // Escape non-ASCII characters as `\uXXXX`, so that the JSON is valid whatever charset the page uses.
    const data = escapeHtml(JSON.stringify(storePageCalls(request))).replace(/[^ -~]/g, toUnicodeEscape)
    return `<script src="${escapeHtml(url)}/editor.js" data-page="${data}"></script>`
  }

  if (payload instanceof Readable) return Readable.from(appendToStream(payload, buildScriptTag), { objectMode: false })
  const page = insertAtEndOfBody(Buffer.from(payload), buildScriptTag())
  return typeof payload === 'string' ? page.toString() : page
}

/**
 * Yields the streamed page, followed by the editor's script tag. The tag lists the page's translation calls, and that
 * list is complete only when the stream has ended. The tag therefore comes after `</html>`. That works, because
 * browsers move such a tag into the body.
 */
async function * appendToStream (stream: Readable, makeTag: () => string): AsyncGenerator {
  yield * stream
  yield makeTag()
}

function insertAtEndOfBody (page: Buffer, tag: string): Buffer {
  // Decode as Latin-1, which has one character for each byte, so that the index of a match is a byte offset.
  const closingTags = [...page.toString('latin1').matchAll(/<\/body\s*>/gi)]
  const end = closingTags.at(-1)?.index ?? page.length
  return Buffer.concat([page.subarray(0, end), Buffer.from(tag), page.subarray(end)])
}
