import { Vec3 } from '../../math/index.js';
import type { ActionRun } from '../action-run.js';
import type { CharacterContext } from '../context.js';
import { Flight } from '../flight.js';
import type { InputReader } from '../input-reader.js';
import { Configurable, flag, limit, metric, optional, plain, type Rules, required } from '../settings.js';
import { runStages } from '../stages.js';
import type { Action, FloatingBasis, InitiationDirective, LifecycleDirective, VectorLike } from '../types.js';
import { VelocityBoundary } from './boundary.js';
import { initiateFromGround } from './buffer.js';

/** Each extra gravity is in m/s², on top of the character's own. */
export interface JumpConfig {
  /** m that a held jump rises by. */
  height: number;
  /** While it rises at `takeoffAboveVelocity` or more. The launch makes up for it. 30 by default. */
  takeoffExtraGravity: number;
  /** m/s. 2 by default. */
  takeoffAboveVelocity: number;
  /** While it rises at less than `peakPreventionAtUpwardVelocity`. The launch makes up for it. 20 by default. */
  peakPreventionExtraGravity: number;
  /** m/s. 1 by default. */
  peakPreventionAtUpwardVelocity: number;
  /** While it rises after a release. 60 by default. */
  shortenExtraGravity: number;
  /** On the way down. 20 by default. */
  fallExtraGravity: number;
  /** Until the speed that running uphill has added is used up. 30 by default. */
  upslopeExtraGravity: number;
  /** s for which an early press, if held, waits for the ground. 0.2 by default. */
  inputBufferTime: number;
  /** s after landing at which a held button jumps again. By default, or if null, it does not. */
  rescheduleCooldown: number | null;
  /** Multiplies `horizontalDisplacement`. 1 by default. */
  horizontalDistance: number;
  /** Whether `forceForward` ends with a release or at the peak, as by default. */
  disableForceForwardAfterPeak: boolean;
}

export type JumpOptions = Pick<JumpConfig, 'height'> & Partial<JumpConfig>;

export interface JumpInput {
  readonly allowInAir?: boolean;
  /** m that it is to cover by the peak, as in a jump off a wall. */
  readonly horizontalDisplacement?: VectorLike | null;
  /** Where it must face. */
  readonly forceForward?: VectorLike | null;
}

export interface JumpMemory {
  /** `'stopped'` is rising after a release. */
  phase: 'rising' | 'stopped' | 'falling';
  /** m/s upward, of the ground that it left. The jump is relative to that. */
  groundSpeed: number;
  /** m up to the peak. */
  remaining: number;
  /** Whether it is still too fast from running uphill. */
  hasSurplus: boolean;
  boundary: VelocityBoundary;
}

type Input = { allowInAir: boolean; horizontalDisplacement: Vec3; forceForward: Vec3 };
type Run = ActionRun<Input, JumpConfig, JumpMemory>;

const RULES: Rules<JumpConfig> = {
  height: required(),
  takeoffExtraGravity: metric(30),
  takeoffAboveVelocity: limit(metric, 2),
  peakPreventionExtraGravity: metric(20),
  peakPreventionAtUpwardVelocity: metric(1),
  shortenExtraGravity: metric(60),
  fallExtraGravity: metric(20),
  upslopeExtraGravity: metric(30),
  inputBufferTime: plain(0.2),
  rescheduleCooldown: optional,
  horizontalDistance: plain(1),
  disableForceForwardAfterPeak: flag(true),
};
const INPUT_KEYS = ['allowInAir', 'horizontalDisplacement', 'forceForward'];
const NO_INPUT: JumpInput = {};

const flight = new Flight();
const push = new Vec3();
const still = new Vec3();

/** Sets the gravities for a jump that is held, or has been released. */
function shapeFlight({ gravityStrength }: CharacterContext, { config, memory }: Run): void {
  const isStopped = memory.phase === 'stopped';
  flight.risingGravity = gravityStrength + (isStopped ? config.shortenExtraGravity : 0);
  flight.fastGravity = flight.risingGravity + config.takeoffExtraGravity;
  // Letting go must never make a jump higher.
  flight.slowGravity = Math.max(flight.risingGravity, gravityStrength + config.peakPreventionExtraGravity);
  flight.fallingGravity = gravityStrength + config.fallExtraGravity;
  flight.fastAbove = config.takeoffAboveVelocity;
  flight.slowBelow = config.peakPreventionAtUpwardVelocity;
}

/** Replaces the level motion with one that covers the displacement by the peak. */
function kickOff(context: CharacterContext, { input, config, memory }: Run): void {
  const { motor, seconds } = context;
  const time = flight.riseTime(flight.speed);
  context.planar(input.horizontalDisplacement, push).scale(config.horizontalDistance / time, push);
  if (!(push.lengthSquared() > 0 && push.isFinite())) return;
  motor.velocity.copy(push);
  push.scale(seconds, motor.shift);
  memory.boundary.raise(still, push);
}

function launch(context: CharacterContext, run: Run, basis: FloatingBasis): void {
  const { config, memory } = run;
  const { isSupported, displacement, surfaceVelocity, verticalVelocity } = basis.footing();
  memory.groundSpeed = isSupported ? surfaceVelocity.dot(context.up) : 0;
  // The height counts from the resting height, but running off a stair must not swallow the jump.
  memory.remaining = Math.max(config.height - displacement, config.height / 2);
  memory.hasSurplus = verticalVelocity > 0;
  shapeFlight(context, run);
  flight.speed = flight.launchSpeed(memory.remaining);
  kickOff(context, run);
  flight.speed += Math.max(verticalVelocity, 0);
  basis.leaveGround();
}

function goOn(context: CharacterContext, run: Run): void {
  const { memory } = run;
  if (run.isStarting()) return;
  flight.speed = context.velocity.dot(context.up) - memory.groundSpeed;
  if (flight.speed <= 0) memory.phase = 'falling';
  else if (memory.phase === 'rising' && run.status === 'noLongerFed') memory.phase = 'stopped';
  shapeFlight(context, run);
  if (memory.phase !== 'rising' || memory.boundary.isCleared()) return;
  memory.boundary.update(context);
  memory.boundary.resist(context, 0, 1);
}

/** Adds as much of the upslope gravity as the surplus energy pays for over this step's rise. */
function bleedSurplus({ seconds }: CharacterContext, { config, memory }: Run): void {
  if (!memory.hasSurplus) return;
  const needed = flight.launchSpeed(Math.max(memory.remaining, 0));
  const surplus = (flight.speed * flight.speed - needed * needed) / 2;
  memory.hasSurplus = memory.phase === 'rising' && surplus > 1e-4 * needed * needed;
  if (!memory.hasSurplus) return;
  const extra = Math.min(config.upslopeExtraGravity, surplus / (flight.speed * seconds));
  flight.fastGravity += extra;
  flight.risingGravity += extra;
  flight.slowGravity += extra;
}

function fly(context: CharacterContext, { memory }: Run): void {
  flight.advance(context);
  memory.remaining -= flight.rise;
  context.motor.follow(
    context.up,
    flight.rise + memory.groundSpeed * context.seconds,
    flight.speed + memory.groundSpeed,
  );
}

const FLYING = [goOn, bleedSurplus, fly];

/** A jump that peaks at its `height` if held, and lower if released. It lasts until the character lands. */
export class Jump
  extends Configurable<JumpConfig, JumpOptions>
  implements Action<JumpInput | undefined, JumpConfig, JumpMemory, Input>
{
  readonly needs: readonly string[] = ['footing', 'leaveGround', 'stopAtCeiling'];

  constructor(options: JumpOptions) {
    super('Jump', RULES, options);
  }

  createMemory(): JumpMemory {
    return { phase: 'rising', groundSpeed: 0, remaining: 0, hasSurplus: false, boundary: new VelocityBoundary() };
  }

  readInput(given: JumpInput | undefined, read: InputReader, previous: Input | undefined): Input {
    const options = read.object(given === undefined ? NO_INPUT : given, 'the input of Jump', INPUT_KEYS);
    const input = previous ?? { allowInAir: false, horizontalDisplacement: new Vec3(), forceForward: new Vec3() };
    input.allowInAir = read.flag(options.allowInAir, 'allowInAir');
    read.optionalVector(options.horizontalDisplacement, 'horizontalDisplacement', input.horizontalDisplacement);
    read.optionalVector(options.forceForward, 'forceForward', input.forceForward);
    return input;
  }

  initiate(_context: CharacterContext, run: Run, basis: FloatingBasis): InitiationDirective {
    return initiateFromGround(run, basis);
  }

  apply(context: CharacterContext, run: Run, basis: FloatingBasis): LifecycleDirective {
    const { input, config, memory } = run;
    if (run.isStarting()) launch(context, run, basis);
    else if (run.status === 'cancelledInto' || basis.footing().isSupported || !basis.isAirborne())
      return config.rescheduleCooldown ?? 'finished';
    runStages(FLYING, context, run);
    basis.stopAtCeiling(context);
    if (memory.phase === 'rising' || !config.disableForceForwardAfterPeak) context.motor.face(input.forceForward);
    return 'stillActive';
  }
}
