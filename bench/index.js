import { cpus } from 'node:os'
import { benchBodies } from './bodies.js'
import { benchCalls } from './calls.js'
import { ROUNDS } from './measure.js'
import { benchMemory } from './memory.js'
import { benchHostile, benchRequests } from './requests.js'
import { benchSides } from './sides.js'
import { benchInstall, benchRoutes, benchStart } from './start.js'
import { benchTypes } from './types.js'

const PARTS = {
  requests: benchRequests,
  hostile: benchHostile,
  sides: benchSides,
  bodies: benchBodies,
  memory: benchMemory,
  calls: benchCalls,
  start: benchStart,
  routes: benchRoutes,
  types: benchTypes,
  install: benchInstall
}
const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)
if (!wanted.every(name => name in PARTS)) throw new Error(`The parts are: ${Object.keys(PARTS).join(', ')}.`)

const machine = `Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`
console.log(`${machine}. ${ROUNDS} rounds. Figures are medians, with the quartiles.`)
for (const name of wanted) await PARTS[name]()
