#!/usr/bin/env node
import { run } from './run.js'

const terminal = { cwd: process.cwd(), print: console.log, printError: console.error, screen: process.stderr }

// Use `.then()` and not a top-level `await`. The bundler places lazily imported modules after this code, and an `await`
// here would keep them from being initialised. The exit code stays 1 unless the command finishes.
process.exitCode = 1
void run(process.argv.slice(2), terminal).then(code => { process.exitCode = code })
