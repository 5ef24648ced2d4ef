import type { Stateful } from '../controller.js';
import type { Core } from '../core.js';
import type { WorldDimension } from '../dimension.js';

/** The states of a world's controllers and constraints. */
export class OwnStates {
  private readonly owners: Stateful[] = [];
  private readonly states: unknown[] = [];
  private count = 0;

  save<D extends WorldDimension>(core: Core<D>): void {
    const { controllers } = core;
    const constraints = core.constraints.inOrder();
    this.count = 0;
    core.activity = 'readable';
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
    core.activity = 'readable';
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
