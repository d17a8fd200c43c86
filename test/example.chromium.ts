import { spawn } from 'node:child_process'
import { once } from 'node:events'
import t from 'tap'
import { launch } from './chromium.js'

const open = await launch(t)

process.env.PORT = '0'
const { app } = await import('../example/server.js')
t.teardown(() => app.close())

const SHOP = `${app.listeningOrigin}/shop`
const ARABIC_PRODUCT = `${SHOP}/ar/دراجات/ترابية`
const PHONE = { viewport: { width: 320, height: 640 } }

const pathOf = page => decodeURI(new URL(page.url()).pathname)

/** Clicks a link or a button, and waits for the next page. */
async function follow (page, role, name) {
  await Promise.all([page.waitForEvent('load'), page.getByRole(role, { name }).click()])
}

async function orderInArabic (page, name, email) {
  await page.getByLabel('الاسم').fill(name)
  await page.getByLabel('البريد الإلكتروني').fill(email)
  await follow(page, 'button', 'اطلب')
}

t.test('an Italian visitor goes from the list to a confirmed order', async t => {
  const page = await open(t, SHOP, 'it')
  t.equal(pathOf(page), '/shop/it')
  await follow(page, 'link', 'Bici da città')
  t.equal(pathOf(page), '/shop/it/biciclette/città')

  await page.getByLabel('Nome').fill('Ada')
  await page.getByLabel('Email').fill('ada@example.com')
  await page.getByLabel('Quantità').selectOption('1')
  await follow(page, 'button', 'Ordina')
  t.equal(await page.textContent('h1'), 'Grazie, Ada!')
  t.strictSame(await page.locator('dd').allTextContents(), [
    'Bici da città', '1', 'ada@example.com', '689,00\u00a0€ IVA inclusa'
  ])
  t.strictSame(page.errors, [])
})

t.test('the switcher stays on the product', async t => {
  const page = await open(t, `${SHOP}/en/bikes/gravel`)
  await follow(page, 'link', 'العربية')
  t.equal(pathOf(page), '/shop/ar/دراجات/ترابية')
  t.equal(await page.textContent('h1'), 'دراجة الطرق الترابية')
})

t.test('the switcher marks only the current language', async t => {
  const page = await open(t, `${SHOP}/it`)
  t.strictSame(await page.locator('header [aria-current="true"]').allTextContents(), ['italiano'])
})

t.test('the chosen currency stays on the next page', async t => {
  const page = await open(t, `${SHOP}/en`)
  await follow(page, 'link', 'British Pound')
  await follow(page, 'link', 'Gravel bike')
  t.equal(await page.textContent('.price'), '£1,049.00 including tax')
})

t.test('a refused form focuses the first invalid field, which its message describes', async t => {
  const page = await open(t, `${SHOP}/en/bikes/gravel`)
  await page.getByLabel('Email').fill('x@')
  await follow(page, 'button', 'Order')
  const field = page.locator('input:focus')
  t.equal(await field.getAttribute('name'), 'name')
  t.equal(await page.textContent(`#${await field.getAttribute('aria-describedby')}`), 'This field is required.')
})

t.test('the layout mirrors in Arabic', async t => {
  async function sideOfForm (url) {
    const page = await open(t, url)
    const [form, article] = [await page.locator('form').boundingBox(), await page.locator('article').boundingBox()]
    return form.x < article.x ? 'left' : 'right'
  }
  t.equal(await sideOfForm(`${SHOP}/en/bikes/gravel`), 'right')
  t.equal(await sideOfForm(ARABIC_PRODUCT), 'left')
})

t.test('the email field reads from left to right in Arabic', async t => {
  const page = await open(t, ARABIC_PRODUCT)
  t.equal(await page.getByLabel('البريد الإلكتروني').evaluate(field => getComputedStyle(field).direction), 'ltr')
})

t.test('a Latin name keeps its punctuation in an Arabic sentence', async t => {
  const page = await open(t, ARABIC_PRODUCT)
  await orderInArabic(page, 'Acme Inc.', 'ada@example.com')
  const { letter, period } = await page.getByText('Acme Inc.').evaluate(element => {
    const text = [...element.childNodes].find(node => node.textContent.includes('Acme'))
    function leftOf (character) {
      const range = document.createRange()
      range.setStart(text, text.textContent.indexOf(character))
      range.setEnd(text, text.textContent.indexOf(character) + 1)
      return range.getBoundingClientRect().left
    }
    return { letter: leftOf('I'), period: leftOf('.') }
  })
  t.ok(period > letter, 'the period is to the right of "Inc"')
})

t.test('no page scrolls sideways on a narrow phone', async t => {
  const page = await open(t, ARABIC_PRODUCT, 'ar', PHONE)
  await orderInArabic(page, 'A'.repeat(80), `${'a'.repeat(60)}@example.com`)
  for (const url of [page.url(), ARABIC_PRODUCT, `${SHOP}/ar`, `${SHOP}/br`, `${SHOP}/ar/nowhere`]) {
    await page.goto(url)
    t.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.viewport.width, pathOf(page))
  }
})

t.test('with --edit, a Ctrl-click opens a phrase in the editor', async t => {
  const env = { PATH: process.env.PATH, PORT: '0' }
  const server = spawn(process.execPath, ['example/server.js', '--edit'], { env, stdio: ['ignore', 'pipe', 'inherit'] })
  const exit = once(server, 'exit')
  t.teardown(() => { server.kill(); return exit })
  const [greeting] = await once(server.stdout, 'data')

  const page = await open(t, /http:\S+\/shop/.exec(greeting)[0], 'it')
  await page.getByText('Ctrl-click text to edit').waitFor()
  await page.click('h1', { modifiers: ['Control'] })
  t.equal(await page.getByRole('dialog').getByRole('textbox').inputValue(), 'Il negozio di biciclette')
})
