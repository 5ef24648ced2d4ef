import { DunlinError } from '../../errors/index.js';
import { checkFunction } from '../../input/checks.js';
import type { Core } from '../core.js';
import type { WorldDimension } from '../dimension.js';

/** How a controller or a constraint adds its own state to snapshots. Both methods may read the world, but not change it. */
export interface Stateful<State = unknown> {
  /** Returns a copy of its state. It may refill and return `previous`, which it gave when this snapshot was last taken. */
  saveState?(previous: State | undefined): State;
  /** Takes the state back, once the world has. The snapshot may be restored again, so `state` must not be kept or changed. */
  restoreState?(state: State): void;
}

export function checkStateful({ saveState, restoreState }: Stateful): void {
  if ((saveState === undefined) !== (restoreState === undefined))
    throw new DunlinError('INVALID_ARGUMENT', 'saveState and restoreState must be given together');
  if (saveState === undefined) return;
  checkFunction(saveState, 'saveState');
  checkFunction(restoreState, 'restoreState');
}

/** The states of a world's controllers and constraints. */
export class OwnStates {
  private readonly owners: Stateful[] = [];
  private readonly states: unknown[] = [];
  private count = 0;

  save<D extends WorldDimension>(core: Core<D>): void {
    const { controllers, constraints } = core;
    this.count = 0;
    core.activity = 'kernel';
    try {
      for (let index = 0; index < controllers.length; index++) this.add(controllers[index]);
      for (let index = 0; index < constraints.length; index++) this.add(constraints[index].definition);
    } finally {
      core.activity = 'idle';
    }
    if (this.owners.length > this.count) this.owners.length = this.states.length = this.count;
    core.throwFailure();
  }

  /** One that throws does not keep the others from their states. */
  restore<D extends WorldDimension>(core: Core<D>): void {
    core.activity = 'kernel';
    for (let index = 0; index < this.count; index++) {
      try {
        this.owners[index].restoreState?.(this.states[index]);
      } catch (error) {
        core.fail(error);
      }
    }
    core.activity = 'idle';
    core.throwFailure();
  }

  private add(owner: Stateful): void {
    if (!owner.saveState) return;
    const index = this.count++;
    this.states[index] = owner.saveState(this.owners[index] === owner ? this.states[index] : undefined);
    this.owners[index] = owner;
  }
}
