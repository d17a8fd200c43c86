// Playwright drives only its own build of Firefox, so this speaks WebDriver BiDi to the installed one.
import { spawn } from 'node:child_process'
import { on, once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import WebSocket from 'ws'
import { deferred } from './helpers.js'

const KEY_CODES = {
  Shift: '\uE008', Control: '\uE009', End: '\uE010', Home: '\uE011', ArrowLeft: '\uE012', ArrowRight: '\uE014'
}

async function addressOf (firefox) {
  let log = ''
  for await (const [chunk] of on(firefox.stderr, 'data', { close: ['end'] })) {
    log += chunk
    const address = /BiDi listening on (\S+)\n/.exec(log)?.[1]
    if (address) return address
  }
  throw new Error(`Firefox did not start:\n${log}`)
}

/** Gives a function that sends a command and resolves with its result. */
async function connect (address) {
  const socket = new WebSocket(`${address}/session`)
  const answers = []
  socket.on('message', data => {
    const { id, type, result, message } = JSON.parse(data)
    if (type === 'success') answers[id].resolve(result)
    if (type === 'error') answers[id].reject(new Error(message))
  })
  await once(socket, 'open')
  return (method, params = {}) => {
    const id = answers.push(deferred()) - 1
    socket.send(JSON.stringify({ id, method, params }))
    return answers[id].promise
  }
}

/** As much of Playwright's page as the tests use. */
function pageOf (send, context) {
  async function evaluate (action, argument) {
    const call = `(${action})(${JSON.stringify(argument)})`
    const expression = `Promise.resolve(${call}).then(value => JSON.stringify(value ?? null))`
    const answer = await send('script.evaluate', { expression, target: { context }, awaitPromise: true })
    if (answer.type === 'exception') throw new Error(answer.exceptionDetails.text)
    return JSON.parse(answer.result.value)
  }

  async function press (combination) {
    const keys = combination.split('+').map(key => KEY_CODES[key] ?? key)
    const downs = keys.map(value => ({ type: 'keyDown', value }))
    const ups = keys.toReversed().map(value => ({ type: 'keyUp', value }))
    const keyboard = { type: 'key', id: 'keyboard', actions: [...downs, ...ups] }
    await send('input.performActions', { context, actions: [keyboard] })
  }
  return { evaluate, keyboard: { press } }
}

/** Starts the browser for one test file. `FIREFOX` names it when it is not `firefox-esr` on the PATH. */
export async function launch (t) {
  const profile = mkdtempSync(join(tmpdir(), 'polylingual-firefox-'))
  const flags = ['--headless', '--no-remote', '--profile', profile, '--remote-debugging-port', '0']
  const firefox = spawn(process.env.FIREFOX ?? 'firefox-esr', flags, { stdio: ['ignore', 'ignore', 'pipe'] })
  await once(firefox, 'spawn')
  const exited = once(firefox, 'exit')
  // A test that times out runs no teardown.
  process.once('exit', () => firefox.kill())
  t.teardown(async () => {
    firefox.kill()
    await exited
    firefox.stderr.destroy()
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 })
  })
  const send = await connect(await addressOf(firefox))
  await send('session.new', { capabilities: {} })

  /** A page with cookies and a cache of its own. */
  return async (t, url) => {
    const { userContext } = await send('browser.createUserContext')
    t.teardown(() => send('browser.removeUserContext', { userContext }))
    const { context } = await send('browsingContext.create', { type: 'tab', userContext })
    await send('browsingContext.navigate', { context, url, wait: 'complete' })
    return pageOf(send, context)
  }
}
