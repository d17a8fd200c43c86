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
   * Returns the feature's state from the nearest parent registration of the plugin that enabled the feature, or
   * `undefined` if none did.
   *
   * A feature uses this to avoid adding its hooks twice, because a child Fastify instance inherits its parent's hooks.
   * An inherited hook also runs in a child that turned the feature off. So each hook must check that the feature is
   * enabled for the request's scope.
   */
  findInherited (scope: Scope): State | undefined {
    const { parent } = scope
    return parent && (this.get(parent) ?? this.findInherited(parent))
  }
}
