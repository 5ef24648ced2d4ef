import { Vec3 } from '../../math/index.js';
import type { ActionRun } from '../action-run.js';
import type { CharacterContext } from '../context.js';
import type { InputReader } from '../input-reader.js';
import { Configurable, limit, metric, plain, type Rules } from '../settings.js';
import { sliceCount } from '../slices.js';
import type { Action, FloatingBasis, InitiationDirective, LifecycleDirective, VectorLike } from '../types.js';

export interface ClimbConfig {
  /** m/s for a `desiredClimbMotion` of unit length. 2.5 by default. */
  climbSpeed: number;
  /** m/s². 30 by default. */
  climbAcceleration: number;
  /** m/s at which it is drawn to its place by the anchor. 10 by default. */
  anchorSpeed: number;
  /** m/s² with which it is drawn there. 500 by default. */
  anchorAcceleration: number;
  /** s after a release for which it stays the current action, so that the game can offer a jump. 0.15 by default. */
  coyoteTime: number;
}

export type ClimbOptions = Partial<ClimbConfig>;

export interface ClimbInput {
  /** A point on what it climbs. Its height does not matter. */
  readonly anchor: VectorLike;
  /** From the character to the anchor, when it is in place. Zero by default. */
  readonly desiredVecToAnchor?: VectorLike | null;
  /** Only its part along up counts. Zero by default. */
  readonly desiredClimbMotion?: VectorLike | null;
  readonly desiredForward?: VectorLike | null;
  /** Points that its origin does not climb above, and below. */
  readonly hardStopUp?: VectorLike | null;
  readonly hardStopDown?: VectorLike | null;
}

export interface ClimbMemory {
  phase: 'climbing' | 'coyote';
  /** m/s along up, as planned for the end of the step. */
  climbingVelocity: Vec3;
  /** s since the release. */
  coyoteTime: number;
}

type Input = Record<keyof ClimbInput, Vec3> & { hasStopUp: boolean; hasStopDown: boolean };
type Run = ActionRun<Input, ClimbConfig, ClimbMemory>;

const RULES: Rules<ClimbConfig> = {
  climbSpeed: metric(2.5),
  climbAcceleration: limit(metric, 30),
  anchorSpeed: limit(metric, 10),
  anchorAcceleration: limit(metric, 500),
  coyoteTime: plain(0.15),
};
const INPUT_KEYS = [
  'anchor',
  'desiredVecToAnchor',
  'desiredClimbMotion',
  'desiredForward',
  'hardStopUp',
  'hardStopDown',
];

const gap = new Vec3();
const wanted = new Vec3();
const next = new Vec3();
const down = new Vec3();

/** Replaces the level motion with one towards its place, slow enough to stop there. */
function holdOn(context: CharacterContext, { input, config }: Run): void {
  const { shift, velocity } = context.motor;
  const slices = sliceCount(context.seconds);
  const slice = context.seconds / slices;
  context.planar(input.anchor.sub(input.desiredVecToAnchor, gap).sub(context.position, gap), gap);
  context.planar(context.velocity, velocity);
  shift.set(0, 0, 0);
  for (let index = 0; index < slices; index++) {
    const distance = Math.sqrt(gap.sub(shift, wanted).lengthSquared());
    const speed = Math.min(config.anchorSpeed, Math.sqrt(config.anchorAcceleration * distance), distance / (4 * slice));
    velocity.moveTowards(
      wanted.scale(distance > 0 ? speed / distance : 0, wanted),
      config.anchorAcceleration * slice,
      next,
    );
    shift.addScaled(velocity.add(next, velocity), slice / 2, shift);
    velocity.copy(next);
  }
}

function climb(context: CharacterContext, run: Run): void {
  const { input, config, memory } = run;
  const { motor, up } = context;
  if (config.anchorSpeed > 0 && config.anchorAcceleration > 0) holdOn(context, run);
  motor.approach(up, input.desiredClimbMotion.dot(up) * config.climbSpeed, config.climbAcceleration);
  if (input.hasStopUp) motor.stopAt(up, input.hardStopUp);
  if (input.hasStopDown) motor.stopAt(up.negate(down), input.hardStopDown);
  up.scale(motor.velocity.dot(up), memory.climbingVelocity);
  motor.face(input.desiredForward);
}

/** Climbs a ladder, a rope or a wall, while it is held. The game says where that is. */
export class Climb
  extends Configurable<ClimbConfig, ClimbOptions>
  implements Action<ClimbInput, ClimbConfig, ClimbMemory, Input>
{
  readonly needs: readonly string[] = ['cancelCoyoteTime'];

  constructor(options: ClimbOptions = {}) {
    super('Climb', RULES, options);
  }

  createMemory(): ClimbMemory {
    return { phase: 'climbing', climbingVelocity: new Vec3(), coyoteTime: 0 };
  }

  readInput(given: ClimbInput, read: InputReader, previous: Input | undefined): Input {
    read.object(given, 'the input of Climb', INPUT_KEYS);
    const input =
      previous ?? (Object.fromEntries(INPUT_KEYS.map((key: string) => [key, new Vec3()])) as unknown as Input);
    read.vector(given.anchor, 'anchor', input.anchor);
    read.optionalVector(given.desiredVecToAnchor, 'desiredVecToAnchor', input.desiredVecToAnchor);
    read.optionalVector(given.desiredClimbMotion, 'desiredClimbMotion', input.desiredClimbMotion);
    read.optionalVector(given.desiredForward, 'desiredForward', input.desiredForward);
    read.optionalVector(given.hardStopUp, 'hardStopUp', input.hardStopUp);
    read.optionalVector(given.hardStopDown, 'hardStopDown', input.hardStopDown);
    input.hasStopUp = Boolean(given.hardStopUp);
    input.hasStopDown = Boolean(given.hardStopDown);
    return input;
  }

  initiate(): InitiationDirective {
    return 'allow';
  }

  apply(context: CharacterContext, run: Run, basis: FloatingBasis): LifecycleDirective {
    const { config, memory, status } = run;
    if (status === 'cancelledInto') return 'finished';
    basis.cancelCoyoteTime();
    memory.phase = status === 'noLongerFed' ? 'coyote' : 'climbing';
    if (memory.phase === 'climbing') {
      memory.coyoteTime = 0;
      climb(context, run);
      return 'stillActive';
    }
    memory.climbingVelocity.set(0, 0, 0);
    memory.coyoteTime += context.seconds;
    return memory.coyoteTime > config.coyoteTime + 1e-9 ? 'finished' : 'stillActive';
  }
}
