import type { FastifyInstance } from 'fastify'
import type { Scope } from './scope.js'

/**
 * The setup function of an optional feature, such as `views` or `watch`. It is called for each plugin registration in
 * which the feature's option is enabled, whether that registration sets the option or inherits it.
 */
export type Feature<Option = true> = (app: FastifyInstance, scope: Scope, option: Option) => void | Promise<void>

/** Stores a feature's state for each scope (one registration of the plugin) in which the feature is enabled. */
export class FeatureState<State> extends WeakMap<Scope, State> {
  /**
   * Returns the state of the nearest ancestor scope that has the feature enabled, or `undefined` if there is none.
   *
   * Child instances inherit Fastify hooks, so a feature adds its hooks only if this returns `undefined`. The hooks must
   * then check whether the feature is enabled for each request's scope.
   */
  findInherited (scope: Scope): State | undefined {
    const { parent } = scope
    return parent && (this.get(parent) ?? this.findInherited(parent))
  }
}
