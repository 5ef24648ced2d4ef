import { Vec3 } from '../../math/index.js';
import type { ActionRun } from '../action-run.js';
import type { CharacterContext } from '../context.js';
import type { InputReader } from '../input-reader.js';
import { Configurable, metric, plain, type Rules } from '../settings.js';
import type { Action, FloatingBasis, InitiationDirective, LifecycleDirective, VectorLike } from '../types.js';
import { VelocityBoundary } from './boundary.js';

export interface KnockbackConfig {
  /** s. It ends when the character has not slowed down for this long. 0.2 by default. */
  noPushTimeout: number;
  /** The higher it is, the sooner control comes back as the shove wears off. 2 by default. */
  barrierStrengthDiminishing: number;
  /** m/s² with which the character can resist a fresh shove on the ground. 3 by default. */
  accelerationLimit: number;
  /** The same in the air. 1 by default. */
  airAccelerationLimit: number;
}

export type KnockbackOptions = Partial<KnockbackConfig>;

export interface KnockbackInput {
  /** m/s, added to its velocity. */
  readonly shove: VectorLike;
  /** Where it must face. */
  readonly forceForward?: VectorLike | null;
}

export interface KnockbackMemory {
  /** For the level part of the shove. */
  boundary: VelocityBoundary;
  /** Whether the shove threw it upward, and it is still rising. */
  isThrown: boolean;
}

type Input = { shove: Vec3; forceForward: Vec3 };
type Run = ActionRun<Input, KnockbackConfig, KnockbackMemory>;

const RULES: Rules<KnockbackConfig> = {
  noPushTimeout: plain(0.2),
  barrierStrengthDiminishing: plain(2),
  accelerationLimit: metric(3),
  airAccelerationLimit: metric(1),
};
const INPUT_KEYS = ['shove', 'forceForward'];

const level = new Vec3();

function shove(context: CharacterContext, { input, memory }: Run, basis: FloatingBasis): void {
  const { motor, up } = context;
  memory.boundary.raise(context.velocity, context.planar(input.shove, level));
  motor.resetAlong(memory.boundary.direction);
  memory.isThrown = input.shove.dot(up) > 1e-6 * context.lengthUnit;
  if (memory.isThrown) {
    basis.leaveGround();
    motor.resetAlong(up);
    motor.support = null;
  }
  motor.boost(input.shove);
}

/** A shove that the character cannot at once walk off. Feed it with `actionInterrupt`. No action can cut it short. */
export class Knockback
  extends Configurable<KnockbackConfig, KnockbackOptions>
  implements Action<KnockbackInput, KnockbackConfig, KnockbackMemory, Input>
{
  readonly needs: readonly string[] = ['cancelCoyoteTime', 'leaveGround'];

  constructor(options: KnockbackOptions = {}) {
    super('Knockback', RULES, options);
  }

  createMemory(): KnockbackMemory {
    return { boundary: new VelocityBoundary(), isThrown: false };
  }

  readInput(given: KnockbackInput, read: InputReader, previous: Input | undefined): Input {
    read.object(given, 'the input of Knockback', INPUT_KEYS);
    const input = previous ?? { shove: new Vec3(), forceForward: new Vec3() };
    read.vector(given.shove, 'shove', input.shove);
    read.optionalVector(given.forceForward, 'forceForward', input.forceForward);
    return input;
  }

  initiate(): InitiationDirective {
    return 'allow';
  }

  apply(context: CharacterContext, run: Run, basis: FloatingBasis): LifecycleDirective {
    const { input, config, memory } = run;
    const { boundary } = memory;
    basis.cancelCoyoteTime();
    if (run.isStarting()) {
      if (input.shove.lengthSquared() === 0) return 'finished';
      shove(context, run, basis);
    } else {
      boundary.update(context);
      memory.isThrown &&= basis.isAirborne() && context.gravityStrength > 0 && context.velocity.dot(context.up) > 0;
      if (!memory.isThrown && (boundary.isCleared() || boundary.stillTime > config.noPushTimeout)) return 'finished';
      const acceleration = basis.isAirborne() ? config.airAccelerationLimit : config.accelerationLimit;
      boundary.resist(context, acceleration, config.barrierStrengthDiminishing);
    }
    context.motor.face(input.forceForward);
    return 'stillActive';
  }
}
