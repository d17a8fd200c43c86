import { spawnSync } from 'node:child_process'
import {
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync
} from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { setImmediate as tick, setTimeout as sleep } from 'node:timers/promises'
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import Fastify from 'fastify'
import multilingual from '../src/index.js'

/**
 * fast-check's settings for a property test, which draws the same cases on every run. `npm test` sets `FEWER_CASES`
 * and tries only the first tenth of them, but at least five. Every other way to run a test tries them all.
 */
export function seeded (numRuns) {
  return { seed: 20261218, numRuns: process.env.FEWER_CASES ? Math.max(5, Math.ceil(numRuns / 10)) : numRuns }
}

export const SEEDED = seeded(500)

export const phrases = {
  en: { hi: 'Hello', welcome: 'Welcome %{name}', only: 'English only', 404: { not_found: 'Not found' } },
  it: { hi: 'Ciao', welcome: 'Benvenuto %{name}', 404: { not_found: 'Non trovato' } },
  pt_BR: { hi: 'Olá' }
}

/** A Fastify instance that keeps its log in `app.logs` and closes with the test. */
export function bareApp (t, serverOptions = {}) {
  const logs = []
  const app = Fastify({
    logger: { level: 'warn', stream: { write: line => logs.push(JSON.parse(line)) } },
    forceCloseConnections: true,
    ...serverOptions
  })
  t.teardown(() => app.close())
  return Object.assign(app, { logs })
}

/** With the plugin, the phrases above unless there is a `directory`, and `GET /` saying hello. */
export async function buildApp (t, options = {}, { before, server } = {}) {
  const app = bareApp(t, server)
  await before?.(app)
  await app.register(multilingual, { ...!options.directory && { phrases }, defaultTranslation: 'en', ...options })
  app.get('/', async request => request.polyglot.t('hi'))
  return app
}

export function get (app, url, language?, headers = {}) {
  return app.inject({ url, headers: { ...language && { 'accept-language': language }, ...headers } })
}

export async function polyglotOf (t, catalog, options = {}, tag = 'en') {
  const app = await buildApp(t, { phrases: { [tag]: catalog }, defaultTranslation: tag, ...options })
  return app.multilingual.polyglot(tag)
}

export function writeFiles (directory, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(directory, name)), { recursive: true })
    const isRaw = typeof content === 'string' || Buffer.isBuffer(content)
    writeFileSync(join(directory, name), isRaw ? content : JSON.stringify(content, null, 2) + '\n')
  }
}

/** A folder outside the checkout that holds `files`. Objects are written as JSON. */
export function folderOf (t, files = {}) {
  const directory = realpathSync(mkdtempSync(join(tmpdir(), 'polylingual-')))
  t.teardown(() => rmSync(directory, { recursive: true, force: true }))
  writeFiles(directory, files)
  return directory
}

/** Points a link elsewhere in one step, as a deployment does. */
export function swapLink (folder, name, target) {
  symlinkSync(target, join(folder, '.next'))
  renameSync(join(folder, '.next'), join(folder, name))
}

export function read (...path) {
  return readFileSync(join(...path), 'utf8')
}

export async function until (condition) {
  for (let attempt = 0; attempt < 1000; attempt++) {
    if (await condition()) return true
    await sleep(20)
  }
  throw new Error(`Never became true: ${condition}`)
}

export async function collectGarbage () {
  setFlagsFromString('--expose-gc')
  await sleep(0)
  runInNewContext('gc')()
}

/** By how many MiB the heap has grown for good after `work`. */
export async function heapGrowthOf (work) {
  async function heapSize () {
    // `inject` holds each request until the next turn of the event loop.
    await tick()
    await collectGarbage()
    return process.memoryUsage().heapUsed
  }
  const before = await heapSize()
  await work()
  return (await heapSize() - before) / 2 ** 20
}

export function deferred () {
  const result = {}
  result.promise = new Promise((resolve, reject) => Object.assign(result, { resolve, reject }))
  return result
}

/** Runs a program as a user would. tap adds its loaders to every child process, and `env` takes them off again. */
export function runPlain (cwd, ...command) {
  return spawnSync('env', ['-u', 'NODE_OPTIONS', '-u', 'NODE_V8_COVERAGE', ...command], { cwd, encoding: 'utf8' })
}

export function outputOf (cwd, ...command) {
  const { status, stdout, stderr } = runPlain(cwd, ...command)
  if (status !== 0) throw new Error(`${command.join(' ')} failed:\n${stdout}${stderr}`)
  return stdout.trim()
}

/** Makes a time limit of a minute pass in two seconds. Without a test, it runs in a page. */
export function shortenMinute (t?) {
  const [realTimer, realSignal] = [globalThis.setTimeout, AbortSignal.timeout]
  globalThis.setTimeout = (work, ms, ...rest) => realTimer(work, ms === 60_000 ? 2000 : ms, ...rest)
  AbortSignal.timeout = ms => realSignal.call(AbortSignal, ms === 60_000 ? 2000 : ms)
  t?.teardown(() => {
    globalThis.setTimeout = realTimer
    AbortSignal.timeout = realSignal
  })
}

/** The process warnings that are emitted from now until the test ends. Call the result to get them. */
export function watchWarnings (t) {
  const warnings = []
  const collect = warning => warnings.push(warning)
  process.on('warning', collect)
  t.teardown(() => process.off('warning', collect))
  return async () => {
    await tick()
    return warnings.map(({ code, message }) => ({ code, message }))
  }
}
