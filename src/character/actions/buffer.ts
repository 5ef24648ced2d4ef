import type { ActionRun } from '../action-run.js';
import type { FloatingBasis, InitiationDirective } from '../types.js';

/** Starts on the ground, or wherever the input allows. A press that comes a little early waits for the ground. */
export function initiateFromGround(
  run: ActionRun<{ allowInAir: boolean }, { inputBufferTime: number }>,
  basis: FloatingBasis,
): InitiationDirective {
  if (run.input.allowInAir || !basis.isAirborne()) return 'allow';
  return run.elapsed < run.config.inputBufferTime - 1e-9 ? 'delay' : 'reject';
}
