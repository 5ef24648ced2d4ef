import { DefaultDispatcher } from '../queries/default-dispatcher.js';
import { DispatcherOf } from '../queries/dispatcher.js';
import { Contact } from './contact.js';
import { space, type Three } from './space.js';

/** Declines every pair. Extend it, override the queries that you can answer, and `chain` it to `defaultDispatcher`. */
export class QueryDispatcher extends DispatcherOf<Three> {
  readonly dimension = 3;

  /** Chains and the default dispatcher count too, although both dimensions share their classes. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: subclasses inherit this method, and must keep the usual meaning
    if (this !== QueryDispatcher) return Function.prototype[Symbol.hasInstance].call(this, value);
    return value instanceof DispatcherOf && value.dimension === 3;
  }
}

/** Knows every built-in shape and every `ConvexShape`. In a chain, it asks the whole chain about a compound's parts. */
export const defaultDispatcher: QueryDispatcher = /* @__PURE__ */ new DefaultDispatcher(space, Contact);
