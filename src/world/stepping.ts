import { DunlinError } from '../errors/index.js';
import type { Core } from './core.js';
import type { WorldDimension } from './dimension.js';
import { tooMany } from './limits.js';
import { STAGES } from './profile.js';

const EVENTS = STAGES.length - 1;

function runControllers<D extends WorldDimension>(core: Core<D>): void {
  const { controllers } = core;
  if (core.boxedStepLength !== core.stepLength) core.boxedStepLength = core.stepLength;
  for (let index = 0; index < controllers.length; index++) {
    // One controller may remove another.
    if (core.controllers !== controllers && !core.controllers.includes(controllers[index])) continue;
    try {
      controllers[index].update(core.boxedStepLength);
    } catch (error) {
      core.fail(error);
    }
  }
}

function runKernel<D extends WorldDimension>(core: Core<D>): void {
  const { kernel } = core;
  kernel.setFlag(core.timingField('hasUserConstraints'), core.constraints.size > 0);
  kernel.f64[kernel.exchange] = core.stepLength;
  core.activity = 'readable';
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

/** One step, of `core.stepLength`. What users' code throws in it is kept for `core.throwFailure`. */
export function takeStep<D extends WorldDimension>(core: Core<D>): void {
  try {
    core.profile.begin();
    core.activity = 'editable';
    if (core.stepLength > 0) runControllers(core);
    core.profile.end(0);
    if (core.stepLength > 0) runKernel(core);
    core.activity = 'editable';
    core.events.collect();
    core.events.deliver();
    core.profile.end(EVENTS);
  } finally {
    core.activity = 'idle';
  }
}

/** Takes as many fixed steps as fit, and returns how many. Time past the most that it may take is dropped. */
export function advance<D extends WorldDimension>(core: Core<D>, seconds: number): number {
  const { timestep } = core;
  // Frames of exactly one step must not be lost to rounding.
  const steps = Math.floor((core.leftover + seconds) / timestep + 1e-9);
  core.leftover = Math.min(Math.max(core.leftover + seconds - steps * timestep, 0), timestep);
  core.blend = core.leftover / timestep;
  // The frame's time is spent now, so neither an error nor a new timestep may change how it is stepped through.
  core.stepLength = timestep;
  const taken = Math.min(steps, core.maxStepsPerAdvance);
  for (let step = 0; step < taken; step++) takeStep(core);
  core.throwFailure();
  return taken;
}
