// What we assume of the insides of `yaml`. .ci/run also runs this file on the oldest and newest that we accept.
import t from 'tap'
import { Composer, Parser } from 'yaml'
import { keepFirstProblems } from '../../../../src/catalog/files/parsers/yaml-syntax.js'

const TEXT = `a: "${'\\q'.repeat(500)}"\nb: !unknown c`

function problemsOf (composer) {
  const [{ errors, warnings }] = composer.compose(new Parser().parse(TEXT))
  return [errors.length, errors[0].code, errors[0].pos[0], warnings.map(({ code }) => code)]
}

t.test("the composer's private onError gets each problem, so only the first of each kind need be kept", async t => {
  t.strictSame(problemsOf(new Composer()), [500, 'BAD_DQ_ESCAPE', 4, ['TAG_RESOLVE_FAILED']])
  const limited = new Composer()
  keepFirstProblems(limited)
  t.strictSame(problemsOf(limited), [100, 'BAD_DQ_ESCAPE', 4, ['TAG_RESOLVE_FAILED']])
})
