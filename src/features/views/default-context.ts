// Finds the names in the app's `defaultContext` option of @fastify/view, so that our template helpers do not override
// them. This file holds all our assumptions about that plugin's internals (checked with version 12). If the internals
// change, no names are found, and our helpers override the app's values of the same name.
import type { FastifyReply } from 'fastify'

type Render = (this: { locals: object }, page: object) => Promise<string>

const namesByReplyClass = new WeakMap<object, string[]>()

/** Returns the property names in the `defaultContext` option of every @fastify/view registration on this reply. */
export function getDefaultContextNames (reply: FastifyReply): string[] {
  const prototype = Object.getPrototypeOf(reply) as object
  const names = namesByReplyClass.get(prototype) ?? findRenderers(prototype).flatMap(probeDefaultContext)
  namesByReplyClass.set(prototype, names)
  return names
}

/**
 * Returns the `reply.viewAsync` method of each @fastify/view registration, searching the reply's prototype chain. An
 * app can rename that method, so it is also recognized by its function name, `asyncRender`.
 */
function findRenderers (prototype: object | null): Render[] {
  if (prototype === null) return []
  const own = Object.getOwnPropertyNames(prototype).flatMap(name => {
    const method: unknown = Object.getOwnPropertyDescriptor(prototype, name)?.value
    const isRenderer = typeof method === 'function' && (name === 'viewAsync' || method.name === 'asyncRender')
    return isRenderer ? [method as Render] : []
  })
  return [...own, ...findRenderers(Object.getPrototypeOf(prototype) as object | null)]
}

/**
 * Returns the keys of @fastify/view's `defaultContext` option. That plugin does not expose the option, so this function
 * starts a fake render and intercepts it:
 * 1. Every render starts with `Object.assign({}, defaultContext, reply.locals)`, which first copies `defaultContext`
 *    into a new object.
 * 2. Our fake locals have a `__proto__` key. Copying that key makes a Proxy the new object's prototype.
 * 3. Copying our `probe` key then calls the Proxy's `set` trap, which receives the new object.
 * 4. The trap reads that object's keys, which are those of `defaultContext`, and throws to abort the render.
 */
function probeDefaultContext (render: Render): string[] {
  let names: string[] = []
  const spy = new Proxy({}, {
    set (_spy, _name, _value, merged: object) {
      names = Object.keys(merged)
      throw new Error('Only a probe')
    }
  })
  render.call({ locals: { ['__proto__']: spy, probe: true } }, {}).catch(() => {})
  return names
}
