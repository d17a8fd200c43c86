// The processes of a request benchmark: servers on one core, and wrk on another.
import assert from 'node:assert/strict'
import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { text } from 'node:stream/consumers'
import { pathOf } from './measure.js'

const [SERVER_CORE, LOAD_CORE, CONNECTIONS, PATIENCE_S] = [0, 1, 50, 60]

export const canPin = spawnSync('taskset', ['-c', String(LOAD_CORE), 'true']).status === 0

export function requireWrk () {
  if (spawnSync('wrk', ['--version']).error) {
    throw new Error('This needs wrk on the PATH: apt-get install wrk, or brew install wrk.')
  }
}

function spawnOn (core, command, options) {
  const [file, ...args] = canPin ? ['taskset', '-c', String(core), ...command] : command
  return spawn(file, args, options)
}

/** Gives the server's `url`, and `read` for its meters. It runs until `signal` aborts. */
export async function startServer (name, { path, vary, status }, signal) {
  const command = [process.execPath, '--expose-gc', pathOf('server.js'), name, vary, String(status)]
  const server = spawnOn(SERVER_CORE, command, { stdio: ['ignore', 'inherit', 'inherit', 'ipc'] })
  signal.addEventListener('abort', () => server.kill())
  server.once('exit', () => signal.aborted || server.emit('error', new Error(`The server of ${name} has ended.`)))

  async function nextMessage () {
    const [message] = await once(server, 'message', { signal: AbortSignal.timeout(PATIENCE_S * 1000) })
    return message
  }
  async function read () {
    server.send('read')
    const reading = await nextMessage()
    assert.equal(reading.unexpected, 0, `${name} answered with another status than ${status}.`)
    return reading
  }
  return { name, url: await nextMessage() + path, read }
}

/** Loads a URL for `seconds` at most. `finish` ends the load, and fails if wrk had trouble. */
export function startLoad (url, { headers, script: [script, ...args] = [] }, seconds, signal) {
  const command = [
    'wrk', '-t1', `-c${CONNECTIONS}`, `-d${seconds}s`, `--timeout=${PATIENCE_S}s`,
    ...Object.entries(headers).flatMap(header => ['-H', header.join(': ')]),
    ...script ? ['-s', pathOf(script)] : [],
    url, '--', ...args
  ]
  const wrk = spawnOn(LOAD_CORE, command, { stdio: ['ignore', 'pipe', 'pipe'] })
  signal.addEventListener('abort', () => wrk.kill())
  const output = Promise.all([text(wrk.stdout), text(wrk.stderr)])

  async function finish () {
    const wasRunning = wrk.kill('SIGINT')
    const [report, complaints] = await output
    // With a script that does not load, wrk only complains, and goes on to send plain requests.
    assert.equal(complaints, '')
    assert.ok(wasRunning, 'wrk ended before the last round did.')
    assert.doesNotMatch(report, /Socket errors/)
  }
  return { finish }
}
