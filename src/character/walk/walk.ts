import { checkShape } from '../../geometry/shape.js';
import { Vec3 } from '../../math/index.js';
import type { CharacterContext } from '../context.js';

import type { InputReader } from '../input-reader.js';
import { Configurable } from '../settings.js';
import { runStages } from '../stages.js';
import type { Basis, FloatingBasis, Footing, VectorLike } from '../types.js';
import { WALK_RULES, type WalkConfig, type WalkOptions } from './config.js';
import { aimProbe, findSupport, recordFooting, rideSurface, senseGround } from './ground.js';
import { hasHeadroom, stopAtCeiling } from './headroom.js';
import { WalkMemory } from './memory.js';
import { followGround, slip } from './slopes.js';
import { findClearance, floatOrFall } from './spring.js';
import { steer } from './steering.js';
import { Stride } from './stride.js';
import { face, findRighting, turn } from './turning.js';
import { discountBlockedRise, easeOffWall, feelWalls } from './walls.js';

export interface WalkInput {
  /** Its length scales the speed, and is not clamped. Its part along up is ignored. Zero by default. */
  readonly desiredMotion?: VectorLike | null;
  /** Where to point the body's -Z. With none, it keeps its heading. A 2D body does not turn. */
  readonly desiredForward?: VectorLike | null;
}

const INPUT_KEYS = ['desiredMotion', 'desiredForward'];
/** All walkers share it, which keeps it in the cache. An action's calls come within its own walker's step. */
const stride = new Stride();
const motion = new Vec3();
const forward = new Vec3();

function writeMotor({ context, memory, shift, endVelocity, rise, endUpwardSpeed }: Stride): void {
  const { motor, up, seconds } = context;
  shift.addScaled(up, rise, motor.shift).addScaled(memory.surfaceVelocity, seconds, motor.shift);
  endVelocity.addScaled(up, endUpwardSpeed, motor.velocity).add(memory.surfaceVelocity, motor.velocity);
  motor.support = memory.isSupported ? memory.ground : null;
  memory.runningVelocity.copy(endVelocity);
}

const SENSING = [aimProbe, senseGround, rideSurface, findSupport, recordFooting, findClearance];
const STEPPING = [steer, feelWalls, easeOffWall, slip, followGround, discountBlockedRise];
const FLOATING = [floatOrFall, writeMotor];
const STAGES = [...SENSING, ...STEPPING, ...FLOATING, findRighting, turn, face];

/** Floats the body on a spring above the ground, and steers it. Stairs need nothing more. */
export class Walk
  extends Configurable<WalkConfig, WalkOptions>
  implements Basis<WalkInput, WalkConfig, WalkMemory>, FloatingBasis
{
  readonly memory: WalkMemory = new WalkMemory();

  constructor(options: WalkOptions) {
    super('Walk', WALK_RULES, options);
  }

  share(): this {
    const twin = new (this.constructor as new (options: WalkOptions) => this)(this.frozenConfig());
    twin.settings = this.settings;
    return twin;
  }

  readInput(given: WalkInput, read: InputReader): void {
    read.object(given, 'the input of Walk', INPUT_KEYS);
    read.optionalVector(given.desiredMotion, 'desiredMotion', motion);
    this.memory.desiredForward.copy(read.optionalVector(given.desiredForward, 'desiredForward', forward));
    this.memory.desiredMotion.copy(motion);
  }

  apply(context: CharacterContext, config: WalkConfig): void {
    if (config.sensorShape) checkShape(config.sensorShape, 'sensorShape', context.dimension);
    stride.begin(context, config, this.memory);
    runStages(STAGES, stride, null);
  }

  isAirborne(): boolean {
    return this.memory.airTime === Infinity;
  }

  footing(): Footing {
    return this.memory;
  }

  cancelCoyoteTime(): void {
    if (this.memory.standingOn === null) this.memory.airTime = Infinity;
  }

  leaveGround(): void {
    const { memory } = this;
    memory.isSupported = memory.isSlipping = false;
    memory.standingOn = null;
    memory.airTime = Infinity;
    memory.wedgedTime = 0;
  }

  hover(_context: CharacterContext, offset: number): void {
    if (!this.memory.isSupported) return;
    stride.restOffset = offset;
    runStages(FLOATING, stride, null);
  }

  stopAtCeiling(_context: CharacterContext): void {
    stopAtCeiling(stride);
  }

  hasHeadroom(_context: CharacterContext, rise: number): boolean {
    return hasHeadroom(stride, rise);
  }
}
