import t from 'tap'
import { memoize } from '../../src/common/cache.js'

function counting (capacity) {
  const counter = { calls: 0 }
  counter.lookUp = memoize(input => {
    counter.calls++
    return input === 'none' ? null : input
  }, capacity)
  return counter
}

t.test('a result is computed once, null too', async t => {
  const counter = counting()
  t.strictSame([['a', 'none', 'a', 'none'].map(counter.lookUp), counter.calls], [['a', null, 'a', null], 2])
})

t.test('a full cache drops one entry for each new one', async t => {
  const counter = counting(1)
  t.strictSame([[...'aabba'].map(counter.lookUp).join(''), counter.calls], ['aabba', 3])
})

t.test('a key longer than a header is not kept', async t => {
  const counter = counting()
  for (const length of [2048, 2048, 2049, 2049]) counter.lookUp('x'.repeat(length))
  t.equal(counter.calls, 3)
})
