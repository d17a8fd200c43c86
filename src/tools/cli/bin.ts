#!/usr/bin/env node
import { run } from './run.js'

const terminal = { cwd: process.cwd(), print: console.log, printError: console.error, screen: process.stderr }

// Do not use a top-level `await` here. The bundler puts the code of lazily imported modules below these lines, in the
// same file. An `await` would hold up that code, so the command would run before those modules are initialised.
// The exit code is set to 1 first, so that a command that never finishes counts as a failure.
process.exitCode = 1
void run(process.argv.slice(2), terminal).then(code => { process.exitCode = code })
