import { Vec3 } from '../../math/index.js';
import type { ActionRun } from '../action-run.js';
import type { CharacterContext } from '../context.js';
import type { InputReader } from '../input-reader.js';
import { Configurable, limit, metric, optional, type Rules } from '../settings.js';
import type { Action, FloatingBasis, InitiationDirective, LifecycleDirective, VectorLike } from '../types.js';

export interface WallSlideConfig {
  /** m/s. 2 by default. */
  maxFallSpeed: number;
  /** m to keep between its origin and the wall. By default, or if null, it keeps none. */
  maintainDistance: number | null;
  /** m/s along the wall. 1 by default. */
  maxSidewaysSpeed: number;
  /** m/s² along the wall. 60 by default. */
  maxSidewaysAcceleration: number;
}

export type WallSlideOptions = Partial<WallSlideConfig>;

export interface WallSlideInput {
  readonly contactPointWithWall: VectorLike;
  /** Of the wall, towards the character. */
  readonly normal: VectorLike;
  /** Where it must face. */
  readonly forceForward?: VectorLike | null;
}

type Input = { contactPointWithWall: Vec3; normal: Vec3; forceForward: Vec3 };
type Run = ActionRun<Input, WallSlideConfig, unknown>;

const RULES: Rules<WallSlideConfig> = {
  maxFallSpeed: metric(2),
  maintainDistance: optional,
  maxSidewaysSpeed: limit(metric, 1),
  maxSidewaysAcceleration: limit(metric, 60),
};
const INPUT_KEYS = ['contactPointWithWall', 'normal', 'forceForward'];

const outward = new Vec3();
const along = new Vec3();

/** It rises and gains speed under plain gravity. Only the speed of its fall is capped. */
function limitFall(context: CharacterContext, { config }: Run): void {
  const { motor, up, seconds } = context;
  if (context.velocity.dot(up) > -config.maxFallSpeed)
    motor.approach(up, -config.maxFallSpeed, context.gravityStrength);
  else motor.follow(up, -config.maxFallSpeed * seconds, -config.maxFallSpeed);
}

function limitSideways({ motor, velocity, seconds }: CharacterContext, { config }: Run): void {
  const planned = motor.velocity.dot(along);
  const allowed = Math.min(Math.max(planned, -config.maxSidewaysSpeed), config.maxSidewaysSpeed);
  if (allowed !== planned || Math.abs(planned - velocity.dot(along)) > config.maxSidewaysAcceleration * seconds)
    motor.approach(along, allowed, config.maxSidewaysAcceleration);
}

/** Slows a fall along a wall, while it is held. The game says where the wall is. */
export class WallSlide
  extends Configurable<WallSlideConfig, WallSlideOptions>
  implements Action<WallSlideInput, WallSlideConfig, unknown, Input>
{
  readonly needs: readonly string[] = ['footing', 'cancelCoyoteTime'];

  constructor(options: WallSlideOptions = {}) {
    super('WallSlide', RULES, options);
  }

  readInput(given: WallSlideInput, read: InputReader, previous: Input | undefined): Input {
    read.object(given, 'the input of WallSlide', INPUT_KEYS);
    const input = previous ?? { contactPointWithWall: new Vec3(), normal: new Vec3(), forceForward: new Vec3() };
    read.vector(given.contactPointWithWall, 'contactPointWithWall', input.contactPointWithWall);
    read.direction(given.normal, 'normal', input.normal);
    read.optionalVector(given.forceForward, 'forceForward', input.forceForward);
    return input;
  }

  initiate(): InitiationDirective {
    return 'allow';
  }

  apply(context: CharacterContext, run: Run, basis: FloatingBasis): LifecycleDirective {
    if (run.simple() === 'finished') return 'finished';
    const { input, config } = run;
    basis.cancelCoyoteTime();
    if (!basis.footing().isSupported) limitFall(context, run);
    if (context.planar(input.normal, outward).tryNormalize(outward)) {
      if (config.maintainDistance !== null) {
        const distance = context.position.sub(input.contactPointWithWall, along).dot(outward);
        context.motor.follow(outward, config.maintainDistance - distance, 0);
      }
      outward.cross(context.up, along);
      limitSideways(context, run);
    }
    context.motor.face(input.forceForward);
    return 'stillActive';
  }
}
