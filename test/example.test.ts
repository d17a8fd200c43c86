import t from 'tap'
import { outputOf } from './helpers.js'

t.test("the example's sign-up form shows each message beside its field", async t => {
  const program = `
    const { app } = await import('./example/server.js')
    const headers = { 'accept-language': 'it', 'content-type': 'application/x-www-form-urlencoded' }
    const payload = 'name=%3Cb%3E&email=ada&password=&age=9'
    console.log((await app.inject({ method: 'POST', url: '/signup', headers, payload })).body)
    await app.close()`
  const page = outputOf('.', 'PORT=0', process.execPath, '--input-type=module', '--eval', program)
  t.same([...page.matchAll(/id="(\w+)-error">(.*?)</g)].map(([, field, message]) => [field, message]), [
    ['email', 'Inserisci un indirizzo email valido.'],
    ['password', 'Questo campo è obbligatorio.'],
    ['age', 'Inserisci un valore maggiore o uguale a 16.']
  ])
  t.match(page, 'value="&lt;b&gt;"')
})

t.test("the example's shop keeps its own cookie beside the locale's", async t => {
  const program = `
    const { app } = await import('./example/server.js')
    const order = await app.inject({ method: 'POST', url: '/shop?lang=it', payload: { name: 'Ada', quantity: 1 } })
    const cookies = Object.fromEntries(order.cookies.map(({ name, value }) => [name, value]))
    console.log((await app.inject({ url: '/shop', cookies })).body)
    await app.close()`
  const page = outputOf('.', 'PORT=0', process.execPath, '--input-type=module', '--eval', program)
  t.match(page, /<html lang="it".*name="name" value="Ada"/s)
})

t.test("the example's shop prints a user's own dates, and the currency of their choice", async t => {
  const program = `
    const { app } = await import('./example/server.js')
    console.log((await app.inject({ url: '/shop?currency=GBP', headers: { 'accept-language': 'en-GB' } })).body)
    await app.close()`
  const page = outputOf('.', 'PORT=0', process.execPath, '--input-type=module', '--eval', program)
  t.match(page, /Each costs £1,049\.00\. Velo delivers by \d+ [A-Z]/)
})

t.test("every URL of the example's sitemap is its page's canonical one", async t => {
  const program = `
    const { app } = await import('./example/server.js')
    for (const [, url] of (await app.inject('/site/sitemap.xml')).body.matchAll(/<loc>(.*?)</g)) {
      console.log((await app.inject(url)).body.includes('<link rel="canonical" href="' + url + '">'), url)
    }
    await app.close()`
  const lines = outputOf('.', 'PORT=0', process.execPath, '--input-type=module', '--eval', program).split('\n').slice(1)
  t.same([lines.length, lines.filter(line => !line.startsWith('true'))], [16, []])
  t.match(lines.join(), '/site/br/bicicletas/cascalho')
})
