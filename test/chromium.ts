import { execFileSync } from 'node:child_process'
import { chromium } from 'playwright-core'

/** Starts the browser for one test file. `CHROMIUM` names it when it is not `chromium` on the PATH. */
export async function launch (t) {
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim(),
    args: ['--disable-gpu', '--disable-quic']
  })
  t.teardown(() => browser.close())

  /** A page in a fresh profile, with what it reports as errors in `page.errors`. */
  return async (t, url, locale = 'en', device = {}) => {
    const context = await browser.newContext({ locale, ...device })
    t.teardown(() => context.close())
    const page = Object.assign(await context.newPage(), { errors: [] })
    page.setDefaultTimeout(10_000)
    page.on('pageerror', error => page.errors.push(error.message))
    page.on('console', message => {
      if (message.type() === 'error' && !message.text().startsWith('Failed to load')) page.errors.push(message.text())
    })
    await page.goto(url)
    return page
  }
}

const STRICT_POLICY = "default-src 'self'"

/** Serves a page, and its script as `/app.js`, under a strict Content-Security-Policy. */
export function servePage (app, url, render, script = '') {
  app.get(`${url}/app.js`, (request, reply) => reply.type('text/javascript').send(script))
  app.get(url, async (request, reply) => {
    reply.type('text/html; charset=utf-8').header('content-security-policy', STRICT_POLICY)
    const opening = `<!doctype html><html lang="${request.currentTranslation}"><body>`
    const closing = `<script type="module" src="${url}/app.js"></script></body></html>`
    return reply.send(`${opening}${await render(request)}${closing}`)
  })
}
