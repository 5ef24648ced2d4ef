import { Vec3 } from '../../math/index.js';
import type { ActionRun } from '../action-run.js';
import type { CharacterContext } from '../context.js';
import type { InputReader } from '../input-reader.js';
import { Configurable, limit, metric, plain, type Rules } from '../settings.js';
import { sliceCount } from '../slices.js';
import type { Action, FloatingBasis, InitiationDirective, LifecycleDirective, VectorLike } from '../types.js';
import { initiateFromGround } from './buffer.js';

export interface DashConfig {
  /** m/s. 20 by default. */
  speed: number;
  /** These two multiply the level and the vertical part of `displacement`. 1 by default. */
  horizontalDistance: number;
  verticalDistance: number;
  /** m/s². 400 by default. */
  acceleration: number;
  /** m/s. Past its destination it brakes to this, and ends. 4 by default. */
  brakeToSpeed: number;
  /** m/s². 400 by default. */
  brakeAcceleration: number;
  /** s for which an early press, if held, waits for the ground. 0.2 by default. */
  inputBufferTime: number;
}

export type DashOptions = Partial<DashConfig>;

/** It is read once, at the start. */
export interface DashInput {
  /** m */
  readonly displacement: VectorLike;
  readonly desiredForward?: VectorLike | null;
  readonly allowInAir?: boolean;
}

export interface DashMemory {
  phase: 'dashing' | 'braking';
  direction: Vec3;
  destination: Vec3;
  forward: Vec3;
  /** m/s along the dash. If the next step finds it slower, something is in its way. */
  leastSpeed: number;
}

type Input = { displacement: Vec3; desiredForward: Vec3; allowInAir: boolean };
type Run = ActionRun<Input, DashConfig, DashMemory>;

const RULES: Rules<DashConfig> = {
  speed: metric(20),
  horizontalDistance: plain(1),
  verticalDistance: plain(1),
  acceleration: limit(metric, 400),
  brakeToSpeed: metric(4),
  brakeAcceleration: limit(metric, 400),
  inputBufferTime: plain(0.2),
};
const INPUT_KEYS = ['displacement', 'desiredForward', 'allowInAir'];

/** Of its speed. A step that is to gain less is cruising. */
const CRUISING = 1e-3;

const path = new Vec3();
const next = new Vec3();

function findPath(context: CharacterContext, { input, config }: Run): Vec3 {
  const rise = input.displacement.dot(context.up) * config.verticalDistance;
  return context
    .planar(input.displacement, path)
    .scale(config.horizontalDistance, path)
    .addScaled(context.up, rise, path);
}

/** Replaces the motor's motion, and returns whether the braking is done. */
function rush(context: CharacterContext, { config, memory }: Run): boolean {
  const { shift, velocity } = context.motor;
  const { direction } = memory;
  const slices = sliceCount(context.seconds);
  const slice = context.seconds / slices;
  const ahead = memory.destination.sub(context.position, path).dot(direction);
  direction.scale(config.speed, path);
  shift.set(0, 0, 0);
  velocity.copy(context.velocity);
  for (let index = 0; index < slices; index++) {
    if (shift.dot(direction) >= ahead) memory.phase = 'braking';
    const surplus = Math.max(velocity.dot(direction) - config.brakeToSpeed, 0);
    if (memory.phase === 'dashing') velocity.moveTowards(path, config.acceleration * slice, next);
    else velocity.addScaled(direction, -Math.min(surplus, config.brakeAcceleration * slice), next);
    shift.addScaled(velocity.add(next, velocity), slice / 2, shift);
    velocity.copy(next);
  }
  return memory.phase === 'braking' && velocity.dot(direction) <= config.brakeToSpeed + 1e-9;
}

/** A straight rush that ignores gravity, releases and other actions. It ends past its destination, or at an obstacle. */
export class Dash
  extends Configurable<DashConfig, DashOptions>
  implements Action<DashInput, DashConfig, DashMemory, Input>
{
  readonly needs: readonly string[] = ['cancelCoyoteTime', 'leaveGround'];

  constructor(options: DashOptions = {}) {
    super('Dash', RULES, options);
  }

  createMemory(): DashMemory {
    return {
      phase: 'dashing',
      direction: new Vec3(),
      destination: new Vec3(),
      forward: new Vec3(),
      leastSpeed: -Infinity,
    };
  }

  readInput(given: DashInput, read: InputReader, previous: Input | undefined): Input {
    read.object(given, 'the input of Dash', INPUT_KEYS);
    const input = previous ?? { displacement: new Vec3(), desiredForward: new Vec3(), allowInAir: false };
    read.vector(given.displacement, 'displacement', input.displacement);
    read.optionalVector(given.desiredForward, 'desiredForward', input.desiredForward);
    input.allowInAir = read.flag(given.allowInAir, 'allowInAir');
    return input;
  }

  initiate(context: CharacterContext, run: Run, basis: FloatingBasis): InitiationDirective {
    const canArrive = run.config.speed > 0 && run.config.acceleration > 0;
    return canArrive && findPath(context, run).lengthSquared() > 0 ? initiateFromGround(run, basis) : 'reject';
  }

  apply(context: CharacterContext, run: Run, basis: FloatingBasis): LifecycleDirective {
    const { config, memory } = run;
    const { motor } = context;
    if (run.isStarting()) {
      context.position.add(findPath(context, run), memory.destination);
      path.normalize(memory.direction);
      memory.forward.copy(run.input.desiredForward);
      if (memory.direction.dot(context.up) > 1e-6) basis.leaveGround();
    }
    basis.cancelCoyoteTime();
    const speed = context.velocity.dot(memory.direction);
    if (speed < memory.leastSpeed) return 'finished';
    const isDone = rush(context, run);
    const intended = motor.velocity.dot(memory.direction);
    memory.leastSpeed = intended - speed > CRUISING * config.speed ? (speed + intended) / 2 : intended / 2;
    motor.face(memory.forward);
    return isDone || (memory.phase === 'braking' && config.brakeAcceleration === 0) ? 'finished' : 'stillActive';
  }
}
