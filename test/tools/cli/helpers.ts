import { run } from '../../../src/tools/cli/run.js'

export async function polylingual (cwd, line) {
  const output = []
  const print = text => output.push(text)
  const code = await run(line.split(' ').filter(Boolean), { cwd, print, printError: print })
  return { code, output: output.join('\n') }
}

export function linesUnder (title, output) {
  const section = output.split('\n\n').find(paragraph => paragraph.startsWith(title)) ?? ''
  return section.split('\n').slice(1).map(line => line.trim())
}
