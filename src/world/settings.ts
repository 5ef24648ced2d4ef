import { checkDispatcher, type DispatcherOf } from '../geometry/queries/dispatcher.js';
import { checkBoolean, checkInteger, checkOptions, checkRange } from '../input/checks.js';
import { Vec3 } from '../math/index.js';
import type { WorldDimension } from './dimension.js';
import type { WorldOptionsOf } from './options.js';
import { readLinear, type WorldSpace } from './space.js';

/** All that a world has been told when it is made, checked. */
export interface WorldSettings<D extends WorldDimension>
  extends Required<Omit<WorldOptionsOf<D>, 'gravity' | 'dispatcher'>> {
  readonly gravity: Vec3;
  readonly dispatcher: DispatcherOf<D> | null;
}

/** The options that a saved world holds. */
export const SAVED_KEYS = ['gravity', 'timestep', 'substeps', 'sleep', 'lengthUnit', 'maxStepsPerAdvance'];
/** Those that belong to the program or the machine, and are given again at load. */
export const UNSAVED_KEYS = ['dispatcher', 'threads', 'profile'];
const KEYS = [...SAVED_KEYS, ...UNSAVED_KEYS];
/** s */
export const SHORTEST_STEP = 1e-7;
export const LONGEST_STEP = 60;

export function checkTimestep(seconds: number): number {
  return checkRange(seconds, 'timestep', SHORTEST_STEP, LONGEST_STEP);
}

export function checkSubsteps(substeps: number): number {
  return checkInteger(substeps, 'substeps', 1, 256);
}

export function checkMaxSteps(steps: number): number {
  return checkInteger(steps, 'maxStepsPerAdvance', 1, 10_000);
}

export function readWorldSettings<D extends WorldDimension>(
  space: WorldSpace<D>,
  options: WorldOptionsOf<D>,
): WorldSettings<D> {
  checkOptions(options, 'a world', KEYS);
  const { gravity, timestep = 1 / 60, substeps = 4, sleep = true, lengthUnit = 1 } = options;
  const { maxStepsPerAdvance = 8, dispatcher, threads = 1, profile = false } = options;
  return {
    lengthUnit: checkRange(lengthUnit, 'lengthUnit', 1e-4, 1e4),
    gravity:
      gravity === undefined ? new Vec3(0, -9.81 * lengthUnit, 0) : readLinear(space, gravity, 'gravity', new Vec3()),
    timestep: checkTimestep(timestep),
    substeps: checkSubsteps(substeps),
    sleep: checkBoolean(sleep, 'sleep'),
    maxStepsPerAdvance: checkMaxSteps(maxStepsPerAdvance),
    dispatcher: dispatcher === undefined ? null : checkDispatcher(dispatcher, 'dispatcher', space.dimension),
    threads: checkInteger(threads, 'threads', 1, space.build.constants.MAX_THREADS),
    profile: checkBoolean(profile, 'profile'),
  };
}
