#!/usr/bin/env node
import { run } from './run.js'

const terminal = { cwd: process.cwd(), print: console.log, printError: console.error, screen: process.stderr }

// Not a top-level await, which would hold up the modules that the build places after this one.
process.exitCode = 1
void run(process.argv.slice(2), terminal).then(code => { process.exitCode = code })
