import { checkFunction } from '../input/checks.js';

/** Whether to go on with an animation or to start another. `previous` is null for the first state. */
export type AnimationDirective<State> =
  | { readonly kind: 'maintain'; readonly state: State }
  | { readonly kind: 'alter'; readonly state: State; readonly previous: State | null };

function haveSameValue(a: unknown, b: unknown): boolean {
  if (a === b || Object.is(a, b)) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  const [first, second] = [a as Record<string, unknown>, b as Record<string, unknown>];
  const keys = Object.keys(first);
  return (
    keys.length === Object.keys(second).length &&
    keys.every((key: string): boolean => key in second && haveSameValue(first[key], second[key]))
  );
}

function haveSameKind(a: unknown, b: unknown): boolean {
  const kindOf = (state: unknown): unknown => (state as { kind?: unknown } | null)?.kind ?? state;
  return kindOf(a) === kindOf(b);
}

/** Tells when the state that a game animates has changed. It plays nothing itself. Feed it a new value each time. */
export class AnimatingState<State> {
  /** @internal */
  private last: { state: State } | null = null;

  /** The state that was fed last, or null. */
  get(): State | null {
    return this.last === null ? null : this.last.state;
  }

  /** Two states are the same if all their fields are. */
  updateByValue(state: State): AnimationDirective<State> {
    return this.updateBy(state, haveSameValue);
  }

  /** Two states are the same if their `kind` is, so that `{ kind: 'run', speed }` can change speed and play on. */
  updateByKind(state: State): AnimationDirective<State> {
    return this.updateBy(state, haveSameKind);
  }

  updateBy(state: State, isSame: (previous: State, state: State) => boolean): AnimationDirective<State> {
    checkFunction(isSame, 'isSame');
    const isKept = this.last !== null && isSame(this.last.state, state);
    const previous = this.get();
    this.last = { state };
    return isKept ? { kind: 'maintain', state } : { kind: 'alter', state, previous };
  }
}
