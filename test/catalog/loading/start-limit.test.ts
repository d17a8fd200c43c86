import t from 'tap'
import { buildApp, folderOf } from '../../helpers.js'

const server = { pluginTimeout: 1000 }
/** Each locale keeps its own time limit, so only their sum is too slow. */
const slow = 'await new Promise(resolve => setTimeout(resolve, 600)); export default {}'
const files = { 'de.mjs': slow, 'en.mjs': slow, 'fr.mjs': slow }

t.test("files that outlast Fastify's pluginTimeout get an error that names lazy", async t => {
  await t.rejects(buildApp(t, { directory: folderOf(t, files) }, { server }),
    { code: 'FST_ML_LOAD_FAILED', message: /Set lazy: true .* or raise "pluginTimeout"/ })
})

t.test('with lazy, the error advises only pluginTimeout', async t => {
  await t.rejects(buildApp(t, { directory: folderOf(t, files), lazy: true, fallback: ['de'] }, { server }),
    { code: 'FST_ML_LOAD_FAILED', message: /still read at startup, so raise "pluginTimeout"/ })
})
