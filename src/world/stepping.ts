import { DunlinError } from '../errors/index.js';
import type { Core } from './core.js';
import type { WorldDimension } from './dimension.js';
import { tooMany } from './limits.js';
import { STAGES } from './profile.js';
import type { Stateful } from './state/stateful.js';

/** Code that runs at the start of every step, and may change the world: a character, a vehicle, a field of force. */
export interface Controller<State = unknown> extends Stateful<State> {
  update(seconds: number): void;
}

const EVENTS = STAGES.length - 1;

function runControllers<D extends WorldDimension>(core: Core<D>): void {
  const { controllers } = core;
  for (let index = 0; index < controllers.length; index++) {
    // One controller may remove another.
    if (core.controllers !== controllers && !core.controllers.includes(controllers[index])) continue;
    try {
      controllers[index].update(core.stepLength);
    } catch (error) {
      core.fail(error);
    }
  }
}

function runKernel<D extends WorldDimension>(core: Core<D>): void {
  const { kernel, constraints } = core;
  for (let index = 0; index < constraints.length; index++) constraints[index].wakeTogether();
  kernel.setFlag(core.timingField('hasUserConstraints'), constraints.length > 0);
  kernel.f64[kernel.exchange] = core.stepLength;
  core.activity = 'kernel';
  core.countThings();
  try {
    kernel.calls.step();
  } catch (error) {
    // The kernel gives up only before any body has moved.
    if (!(error instanceof DunlinError)) throw error;
    kernel.calls.endShift();
    core.fail(
      kernel.calls.hadTooManyPairs()
        ? tooMany(kernel.constants.MAX_PAIRS, 'pairs of colliders whose bounds overlap')
        : error,
    );
  }
  kernel.refreshViews();
}

/** One step, of `core.stepLength`. Whatever users' code throws in it is thrown at its end, when the world is whole. */
export function takeStep<D extends WorldDimension>(core: Core<D>): void {
  try {
    core.profile.begin();
    core.activity = 'controllers';
    if (core.stepLength > 0) runControllers(core);
    core.profile.end(0);
    if (core.stepLength > 0) runKernel(core);
    core.activity = 'listeners';
    core.events.collect();
    core.events.deliver();
    core.profile.end(EVENTS);
  } finally {
    core.activity = 'idle';
  }
  core.throwFailure();
}

/** Takes as many fixed steps as fit, and returns how many. Time past the most that it may take is dropped. */
export function advance<D extends WorldDimension>(core: Core<D>, seconds: number): number {
  // Frames of exactly one step must not be lost to rounding.
  const steps = Math.floor((core.leftover + seconds) / core.timestep + 1e-9);
  core.leftover = Math.min(Math.max(core.leftover + seconds - steps * core.timestep, 0), core.timestep);
  core.blend = core.leftover / core.timestep;
  const taken = Math.min(steps, core.maxStepsPerAdvance);
  for (let step = 0; step < taken; step++) {
    core.stepLength = core.timestep;
    takeStep(core);
  }
  return taken;
}
