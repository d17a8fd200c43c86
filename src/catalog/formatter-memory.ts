// Frees the memory of unused date formatters. This works around https://github.com/nodejs/node/issues/57213.
// An `Intl.DateTimeFormat` holds native memory that only a full garbage collection frees. V8 does not count that
// memory, so it sees no reason to run a collection. Clients that keep sending new time zones and regions could
// therefore fill hundreds of megabytes with unused formatters.
import { getHeapStatistics } from 'node:v8'
import { dateFormatterEvents } from '../message/formats/build-formatter.js'

const MIB = 2 ** 20
const FORMATTER_BYTES = 30_000
const MIN_BYTES_TO_FREE = 10 * MIB
/** V8 starts a collection when the external memory that it knows of has grown by more than 64 MiB. */
const EXTERNAL_GROWTH_THAT_STARTS_COLLECTION = 65 * MIB

let bytesSinceCollection = 0

/** Makes V8 run a garbage collection whenever many `Intl.DateTimeFormat` objects have been created. */
export function enableFormatterCollection (): void {
  dateFormatterEvents.onBuild = countFormatter
}

function countFormatter (): void {
  bytesSinceCollection += FORMATTER_BYTES
  if (bytesSinceCollection < MIN_BYTES_TO_FREE) return
  // Garbage collection is slower on a large heap, so wait until the formatters take a quarter of the heap's size.
  if (bytesSinceCollection < getHeapStatistics().used_heap_size / 4) return
  bytesSinceCollection = 0
  // Trigger a garbage collection by allocating a 65 MiB buffer. V8 runs a collection when the memory outside its heap
  // grows by more than 64 MiB. Nothing is written to the buffer, so it uses no physical memory.
  Buffer.allocUnsafeSlow(EXTERNAL_GROWTH_THAT_STARTS_COLLECTION)
}
