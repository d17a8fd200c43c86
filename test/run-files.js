// Runs the test files given as arguments one after another in this process, for quick.js.
import { setTimeout as sleep } from 'node:timers/promises'
import { pathToFileURL } from 'node:url'
import t from 'tap'

// A teardown of the root test makes tap end the run as soon as it is idle. Here it runs at the end of its own file.
const teardowns = []
t.teardown = teardown => { teardowns.push(teardown) }

for (const file of process.argv.slice(2)) {
  t.comment(file)
  await import(pathToFileURL(file).href)
  while (!t.idle) await sleep(10)
  while (teardowns.length > 0) await teardowns.pop()()
}
t.end()
