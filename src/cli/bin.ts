#!/usr/bin/env node
import { run } from './run.js'

const terminal = { cwd: process.cwd(), print: console.log, printError: console.error }
process.exitCode = await run(process.argv.slice(2), terminal)
