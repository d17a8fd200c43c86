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
   * A feature calls this before adding its hooks. If a parent enabled the feature, the child Fastify instance already
   * inherits those hooks, and must not add them again.
   *
   * Fastify runs inherited hooks even in a child that turned the feature off. Each hook must therefore check that the
   * feature is enabled for the current request.
   */
  findInherited (scope: Scope): State | undefined {
    const { parent } = scope
    return parent && (this.get(parent) ?? this.findInherited(parent))
  }
}
