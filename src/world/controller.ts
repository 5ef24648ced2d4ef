import { DunlinError } from '../errors/index.js';
import { checkFunction } from '../input/checks.js';

/** How a controller or a constraint adds its own state to snapshots. Both methods may read the world, but not change it. */
export interface Stateful<State = unknown> {
  /** Returns a copy of its state. It may refill and return `previous`, which it gave when this snapshot was last taken. */
  saveState?(previous: State | undefined): State;
  /** Takes the state back, once the world has. The snapshot may be restored again, so `state` must not be kept or changed. */
  restoreState?(state: State): void;
}

/** Code that runs at the start of every step, and may change the world: a character, a vehicle, a field of force. */
export interface Controller<State = unknown> extends Stateful<State> {
  /** `seconds` is the length of the step. */
  update(seconds: number): void;
}

export function checkStateful({ saveState, restoreState }: Stateful): void {
  if ((saveState === undefined) !== (restoreState === undefined))
    throw new DunlinError('INVALID_ARGUMENT', 'saveState and restoreState must be given together');
  if (saveState === undefined) return;
  checkFunction(saveState, 'saveState');
  checkFunction(restoreState, 'restoreState');
}
