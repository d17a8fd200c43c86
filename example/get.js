// Sends the README's requests to the example, and starts it for that long if it is not running.
const origin = `localhost:${process.env.PORT ?? 3000}`
const started = await fetch(`http://${origin}/`).then(() => undefined, () => import('./server.js'))

const requests = [['/', 'it'], ['/', 'pt'], ['/', 'de'], ['/', 'pt', 'locale=it'], ['/nowhere', 'it']]
for (const [path, language, cookie] of requests) {
  const headers = { 'accept-language': language, ...cookie && { cookie } }
  const response = await fetch(`http://${origin}${path}`, { headers })
  console.log(`$ curl -H 'Accept-Language: ${language}' ${cookie ? `-b ${cookie} ` : ''}${origin}${path}`)
  console.log(await response.text())
}

await started?.app.close()
