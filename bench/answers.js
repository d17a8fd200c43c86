import assert from 'node:assert/strict'

async function answerOf ({ url }, { headers, body }) {
  const response = await fetch(url, { method: body ? 'POST' : 'GET', headers, body })
  const { date, ...rest } = Object.fromEntries(response.headers)
  return { status: response.status, headers: rest, body: await response.text() }
}

/** Fails unless both servers give the same status, headers and body, for each of the scenario's `variants`. */
export async function assertSameAnswers (servers, { title, headers, body, status, statusOnly, variants = [{}] }) {
  for (const variant of variants) {
    const request = { headers: { ...headers, ...variant }, body }
    const [bare, contender] = await Promise.all(servers.map(server => answerOf(server, request)))
    assert.deepEqual({ title, statuses: [bare.status, contender.status] }, { title, statuses: [status, status] })
    if (!statusOnly) assert.deepEqual({ title, variant, ...contender }, { title, variant, ...bare })
  }
}
