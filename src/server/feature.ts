import type { FastifyInstance } from 'fastify'
import type { Scope } from './scope.js'

/** Sets up an opt-in. It is called for each registration in which its option is on, given there or inherited. */
export type Feature<Option = true> = (app: FastifyInstance, scope: Scope, option: Option) => void | Promise<void>

/** What a feature keeps for each scope in which it is on. */
export class FeatureState<State> extends WeakMap<Scope, State> {
  /**
   * The state of the nearest earlier scope that had the feature on. Fastify hands hooks down to child instances,
   * so a feature adds its hooks only when there is none, and they ask whether it is on for their request.
   */
  inheritedBy (scope: Scope): State | undefined {
    const { parent } = scope
    return parent && (this.get(parent) ?? this.inheritedBy(parent))
  }
}
