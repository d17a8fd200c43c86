// Sends the README's requests to the example, and starts it for that long if it is not running.
const origin = `localhost:${process.env.PORT ?? 3000}`
const started = await fetch(`http://${origin}/`).then(() => undefined, () => import('./server.js'))

for (const [path, language, cookie] of [['/', 'it'], ['/', 'pt'], ['/', 'de'], ['/', 'pt', 'locale=it'], ['/nowhere', 'it']]) {
  const response = await fetch(`http://${origin}${path}`, { headers: { 'accept-language': language, ...cookie && { cookie } } })
  console.log(`$ curl -H 'Accept-Language: ${language}' ${cookie ? `-b ${cookie} ` : ''}${origin}${path}`)
  console.log(await response.text())
}

await started?.app.close()
