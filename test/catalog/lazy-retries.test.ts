import t from 'tap'
import { buildApp, get } from '../helpers.js'

t.test('a loader that has failed is not called again for each locale that borrows from it', async t => {
  let calls = 0
  const de = async () => { throw new Error(`Down ${++calls}`) }
  const phrases = { en: { hi: 'Hello' }, de, 'de-AT': async () => ({}), 'de-CH': async () => ({}) }
  const app = await buildApp(t, { lazy: true, phrases })
  for (const language of ['de-AT', 'de-CH', 'de']) t.equal((await get(app, '/', language)).body, 'Hello')
  t.equal(calls, 1)
})
