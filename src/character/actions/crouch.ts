import type { ActionRun } from '../action-run.js';
import type { CharacterContext } from '../context.js';
import type { InputReader } from '../input-reader.js';
import { Configurable, LARGEST_SETTING, limit, metric, plain, type Rules, required } from '../settings.js';
import { sliceCount } from '../slices.js';
import type { Action, FloatingBasis, InitiationDirective, LifecycleDirective } from '../types.js';

export interface CrouchConfig {
  /** m, negative: added to the float height. The colliders keep their size, so they need that much room below. */
  floatOffset: number;
  /** s. It sinks and rises at the speed that would finish in this time, but never slower than its spring. 0.02 by default. */
  heightChangeImpulseForDuration: number;
  /** m/s: the most that this speed may be. 4 by default. */
  heightChangeImpulseLimit: number;
}

export type CrouchOptions = Pick<CrouchConfig, 'floatOffset'> & Partial<CrouchConfig>;

export interface CrouchMemory {
  phase: 'sinking' | 'maintaining' | 'rising';
}

type Run = ActionRun<undefined, CrouchConfig, CrouchMemory>;

const RULES: Rules<CrouchConfig> = {
  floatOffset: required(-LARGEST_SETTING, 0),
  heightChangeImpulseForDuration: plain(0.02),
  heightChangeImpulseLimit: limit(metric, 4),
};
/** m. This near to its height, it has arrived. */
const ARRIVED = 0.01;

/** Closes in on a height, which is given from the usual resting height. */
function changeHeight(context: CharacterContext, { config }: Run, basis: FloatingBasis, target: number): void {
  const { motor, up, seconds } = context;
  const { displacement, springRate, surfaceVelocity, verticalVelocity } = basis.footing();
  const slices = sliceCount(seconds);
  const slice = seconds / slices;
  let left = Math.abs(target - displacement);
  let speed = 0;
  for (let index = 0; index < slices; index++) {
    const wanted = left / Math.max(config.heightChangeImpulseForDuration, slice);
    speed = Math.min(Math.max(Math.min(wanted, config.heightChangeImpulseLimit), left * springRate), left / slice);
    left -= speed * slice;
  }
  const sign = Math.sign(target - displacement);
  const carried = surfaceVelocity.dot(up) + verticalVelocity;
  const rise = target - displacement - sign * left;
  // The spring takes over at the end, and must not be handed a speed that would carry it past.
  motor.follow(up, rise + carried * seconds, sign * Math.min(speed, 2 * left * springRate) + carried);
}

/** Lowers the float height while it is held, and for as long after that as a roof is in the way. */
export class Crouch
  extends Configurable<CrouchConfig, CrouchOptions>
  implements Action<Record<string, never> | undefined, CrouchConfig, CrouchMemory, undefined>
{
  readonly needs: readonly string[] = ['footing', 'hover', 'hasHeadroom'];

  constructor(options: CrouchOptions) {
    super('Crouch', RULES, options);
  }

  createMemory(): CrouchMemory {
    return { phase: 'sinking' };
  }

  readInput(given: Record<string, never> | undefined, read: InputReader): undefined {
    if (given !== undefined) read.object(given, 'the input of Crouch', []);
  }

  initiate(_context: CharacterContext, _run: Run, basis: FloatingBasis): InitiationDirective {
    return basis.footing().isSupported ? 'allow' : 'delay';
  }

  apply(context: CharacterContext, run: Run, basis: FloatingBasis): LifecycleDirective {
    const { config, memory, status } = run;
    const { isSupported, displacement } = basis.footing();
    if (!isSupported) return 0;
    const wantsUp = status === 'noLongerFed' || status === 'cancelledInto';
    if (wantsUp && basis.hasHeadroom(context, Math.max(-displacement, 0))) {
      if (status === 'cancelledInto') return 0;
      memory.phase = 'rising';
    } else if (memory.phase === 'rising') memory.phase = 'sinking';

    const tolerance = ARRIVED * context.lengthUnit;
    if (memory.phase === 'rising' && displacement >= -tolerance) return 'finished';
    if (memory.phase === 'sinking' && displacement <= config.floatOffset + tolerance) memory.phase = 'maintaining';
    if (memory.phase === 'maintaining') basis.hover(context, config.floatOffset);
    else changeHeight(context, run, basis, memory.phase === 'rising' ? 0 : config.floatOffset);
    return 'stillActive';
  }
}
