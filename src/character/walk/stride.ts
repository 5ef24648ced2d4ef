import { cos, Vec3 } from '../../math/index.js';
import type { CharacterContext } from '../context.js';
import type { WalkConfig } from './config.js';
import type { WalkMemory } from './memory.js';

/**
 * One step of one walker, as it is worked out. Velocities and shifts are relative to the ground. The parts of a step
 * hand their numbers on through these fields, because a number that is passed to a call may be boxed.
 */
export class Stride {
  context!: CharacterContext;
  config!: WalkConfig;
  memory!: WalkMemory;
  /** m/s at right angles to up, at the start of the step and at its end. */
  readonly startVelocity: Vec3 = new Vec3();
  readonly endVelocity: Vec3 = new Vec3();
  /** m at right angles to up. */
  readonly shift: Vec3 = new Vec3();
  /** m/s upward, at the start. */
  upwardSpeed = 0;
  /** The rise of the ground for each metre, pointing uphill. */
  readonly gradient: Vec3 = new Vec3();
  /** Whether the ground is too steep to walk on. */
  isSteep = false;
  /** Whether something stopped the body in the last step. */
  isBlocked = false;
  /** m above the resting height, or infinity with no ground in reach. */
  height = 0;
  /** m between the colliders and the ground. */
  clearance = 0;
  /** m by which the ground rises under it in this step, and the m/s at which it does so at the end. */
  groundRise = 0;
  groundSpeed = 0;
  /** m that it rises by, and its m/s upward at the end. */
  rise = 0;
  endUpwardSpeed = 0;
  /** m by which an action has moved the resting height. */
  restOffset = 0;
  /** Whether it comes down on the ground within this step. */
  isLanding = false;
  /** The cosine of `maxSlope`, a little less so that a slope of just that angle can be walked. */
  leastUprightness = 0;

  begin(context: CharacterContext, config: WalkConfig, memory: WalkMemory): void {
    this.memory = memory;
    this.context = context;
    this.config = config;
    this.restOffset = 0;
    if (config.maxSlope !== memory.maxSlope) {
      memory.maxSlope = config.maxSlope;
      memory.maxSlopeCosine = cos(config.maxSlope);
    }
    this.leastUprightness = memory.maxSlopeCosine - 1e-5;
  }
}
