import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import type { SharedPolyglot } from '../catalog/polyglot/shared-polyglot.js'
import type { Scope } from './scope.js'

/** Sets up an opt-in. It is called for each registration in which its option is on, given there or inherited. */
export type Feature<Option = true> = (app: FastifyInstance, scope: Scope, option: Option) => void | Promise<void>

/** Where a feature takes part in a request. Each scope starts with empty lists, unless said otherwise. */
export interface Extensions {
  /**
   * Asked before the sources in `detect`, and give a registered tag or `NO_LOCALE`. All scopes that build on one
   * first registration share this list.
   */
  readonly overridingSources: Array<(request: FastifyRequest) => string>
  /**
   * May answer a request for which an overriding source expects another URL, and say if they did. All scopes that
   * build on one first registration share this list.
   */
  readonly redirects: Array<(request: FastifyRequest, reply: FastifyReply) => boolean>
  /** Called after the app has switched a request's locale. */
  readonly switchListeners: Array<(request: FastifyRequest) => void>
  /** May change an error in place before it is sent, and say whether it was theirs. */
  readonly errorRewriters: Array<(request: FastifyRequest, error: Error) => boolean>
  /** May put something else in the place of `request.polyglot`. */
  readonly polyglotWrappers: Array<(request: FastifyRequest, polyglot: SharedPolyglot) => SharedPolyglot>
  /** Where features add routes of their own. */
  routePrefix: string
}

export function createExtensions (parent: Scope | undefined): Extensions {
  return {
    overridingSources: parent?.extensions.overridingSources ?? [],
    redirects: parent?.extensions.redirects ?? [],
    switchListeners: [],
    errorRewriters: [],
    polyglotWrappers: [],
    routePrefix: '/i18n'
  }
}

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
