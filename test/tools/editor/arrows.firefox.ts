// Firefox moves its caret by what is on the screen, and Chromium by the order of the text. Both are tried here.
import t from 'tap'
import { launch as launchChromium } from '../../chromium.js'
import { launch as launchFirefox } from '../../firefox.js'
import { buildApp, folderOf, until } from '../../helpers.js'

const browsers = { Firefox: await launchFirefox(t), Chromium: await launchChromium(t) }
const TEXTS = [
  'مرحبا %{name} هنا',
  '%{a}%{b} شكرًا %{c}',
  'في Fastify %{name} 25 مرة',
  'بلا Fastify 25 قيمة',
  'أ <b>%{a}</b>\n%{b} 😀 ب'
]
const HIDDEN = /[\u2060\u2066\u2069]/g

/** Gives a function that presses a key, and resolves with the selection's ends as positions in the text. */
async function openField (t, open, text) {
  const directory = folderOf(t, { 'en.json': { a: text }, 'ar.json': { a: text } })
  const app = await buildApp(t, { directory, editor: true })
  const page = await open(t, await app.listen() + '/i18n/editor#ar')
  await page.evaluate(() => { window.editor = document.querySelector('polylingual-editor').shadowRoot })
  await until(() => page.evaluate(() => window.editor.querySelector('button.row') !== null))
  await page.evaluate(() => { window.editor.querySelector('button.row').click() })
  await until(() => page.evaluate(() => window.editor.activeElement?.localName === 'textarea'))
  return async key => {
    await page.keyboard.press(key)
    const [value, ...ends] = await page.evaluate(async () => {
      await new Promise(resolve => setTimeout(resolve))
      const { value, selectionStart, selectionEnd } = window.editor.activeElement
      return [value, selectionStart, selectionEnd]
    })
    return ends.map(end => value.slice(0, end).replace(HIDDEN, '').length)
  }
}

for (const [name, open] of Object.entries(browsers)) {
  for (const text of TEXTS) {
    t.test(`${name}: the arrows get through ${JSON.stringify(text)}`, async t => {
      const press = await openField(t, open, text)
      const last = text.length
      const starts = [...new Intl.Segmenter().segment(text)].map(({ index }) => index)
      // One press more than there are letters, which must stay at the end.
      const forward = [...starts.slice(1), last, last]
      const backward = [...starts.toReversed(), 0]
      for (const [from, key, selections] of [
        ['Control+Home', 'ArrowLeft', forward.map(position => [position, position])],
        ['Control+End', 'ArrowRight', backward.map(position => [position, position])],
        ['Control+Home', 'Shift+ArrowLeft', forward.map(position => [0, position])],
        ['Control+End', 'Shift+ArrowRight', backward.map(position => [position, last])]
      ]) {
        await press(from)
        const seen = []
        while (seen.length < selections.length) seen.push(await press(key))
        t.equal(seen.join(' '), selections.join(' '), key)
      }

      for (const [from, key, goal] of [
        ['Control+Home', 'Control+ArrowLeft', [last, last]],
        ['Control+End', 'Control+ArrowRight', [0, 0]],
        ['Control+Home', 'Control+Shift+ArrowLeft', [0, last]],
        ['Control+End', 'Control+Shift+ArrowRight', [0, last]]
      ]) {
        const seen = [await press(from)]
        while (seen.length <= last && seen.at(-1).join() !== goal.join()) seen.push(await press(key))
        t.strictSame(seen.at(-1), goal, `${key}: ${seen.join(' ')}`)
      }
    })
  }

  t.test(`${name}: a selection shrinks with Shift, and ends at its edge without`, async t => {
    const press = await openField(t, open, TEXTS[0])
    await press('Control+End')
    for (let presses = 0; presses < 5; presses++) await press('Shift+ArrowRight')
    t.strictSame([await press('Shift+ArrowLeft'), await press('ArrowRight')], [[13, 17], [13, 13]])
    t.strictSame([await press('Shift+ArrowRight'), await press('ArrowLeft')], [[12, 13], [13, 13]])
  })

  t.test(`${name}: with Ctrl the arrows pass one word`, async t => {
    const press = await openField(t, open, TEXTS[0])
    await press('Control+Home')
    const carets = []
    for (const side of ['Left', 'Left', 'Left', 'Right', 'Right', 'Right']) {
      const [caret] = await press(`Control+Arrow${side}`)
      carets.push(caret)
    }
    t.strictSame(carets, [5, 12, 17, 14, 8, 0])
  })
}
