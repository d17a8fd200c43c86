// An `Intl.DateTimeFormat` holds memory outside the heap that V8 does not count, and only a full garbage collection
// frees it (https://github.com/nodejs/node/issues/57213). A server whose heap is steady runs few of those. So clients
// who send ever new zones and regions could fill hundreds of megabytes with formatters that no cache holds.
import { getHeapStatistics } from 'node:v8'
import { dateFormatterEvents } from '../message/formats/build-formatter.js'

const MIB = 2 ** 20
const FORMATTER_BYTES = 30_000
const MIN_BYTES_TO_FREE = 10 * MIB
/** V8 starts a collection when the external memory that it knows of has grown by more than 64 MiB. */
const EXTERNAL_GROWTH_THAT_STARTS_COLLECTION = 65 * MIB

let bytesSinceCollection = 0

/** Has V8 collect garbage whenever many date formatters have been built. */
export function freeUnusedFormattersInTime (): void {
  dateFormatterEvents.onBuild = countFormatter
}

function countFormatter (): void {
  bytesSinceCollection += FORMATTER_BYTES
  if (bytesSinceCollection < MIN_BYTES_TO_FREE) return
  // A collection takes longer on a large heap, so it waits until it can free a quarter of the heap's size.
  if (bytesSinceCollection < getHeapStatistics().used_heap_size / 4) return
  bytesSinceCollection = 0
  // V8 counts this buffer as external memory. It takes no physical memory, because nothing is written to it.
  Buffer.allocUnsafeSlow(EXTERNAL_GROWTH_THAT_STARTS_COLLECTION)
}
