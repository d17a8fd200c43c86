import t from 'tap'
import { buildApp, folderOf } from '../../../helpers.js'

for (const [text, message] of [
  ['```json\n{ "a": "A" }\n```\n', /en.json:1: .*Markdown code fence/],
  ['Here it is:\n\n```json\n{ "a": "A" }\n```\n', /Markdown code fence/],
  ['{ "a": "A" }\n```\n', /en.json:2: .*Markdown code fence/],
  ['{\n"a": NaN }', /en.json:2: .*JSON has no NaN\. .*null/],
  ['{ "a": -Infinity }', /JSON has no -?Infinity/],
  ['{\n<<<<<<< HEAD\n"a": "A" }', /merge conflict/],
  ["{ 'a': 'A' }", /straight double quotes, not in '/],
  ['{ "a": what }', /invalid symbol\.$/]
]) {
  t.test(`the error for ${JSON.stringify(text)} names its cause`, async t => {
    await t.rejects(buildApp(t, { directory: folderOf(t, { 'en.json': text }) }), { message })
  })
}
