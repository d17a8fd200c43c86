// All that we assume of the insides of `@fastify/view`. Should that change, our values win over the app's again.
import type { FastifyReply } from 'fastify'

type Render = (this: { locals: object }, page: object) => Promise<string>

const namesByReplyClass = new WeakMap<object, string[]>()

/** The names in the `defaultContext` of each engine that a reply can render with. */
export function defaultContextNames (reply: FastifyReply): string[] {
  const prototype = Object.getPrototypeOf(reply) as object
  const names = namesByReplyClass.get(prototype) ?? renderersOf(prototype).flatMap(probeDefaultContext)
  namesByReplyClass.set(prototype, names)
  return names
}

/** `reply.viewAsync`, under whatever name each registration of `@fastify/view` gave it. */
function renderersOf (prototype: object | null): Render[] {
  if (prototype === null) return []
  const own = Object.getOwnPropertyNames(prototype).flatMap(name => {
    const method: unknown = Object.getOwnPropertyDescriptor(prototype, name)?.value
    const isRenderer = typeof method === 'function' && (name === 'viewAsync' || method.name === 'asyncRender')
    return isRenderer ? [method as Render] : []
  })
  return [...own, ...renderersOf(Object.getPrototypeOf(prototype) as object | null)]
}

/**
 * `@fastify/view` shows its `defaultContext` to nobody, but every engine starts with
 * `Object.assign({}, defaultContext, reply.locals)`. These locals give that object a prototype, which sees it
 * at the next assignment and ends the rendering.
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
