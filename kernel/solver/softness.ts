// Constraints are damped springs, integrated implicitly: Erin Catto's soft step.

import { splat } from '../math/lanes';
import { PI } from '../math/trigonometry';
import { SCRATCH } from '../memory/addresses';
import {
  CONTACT_CYCLES,
  CONTACT_DAMPING_RATIO,
  CONTACT_FREQUENCY,
  FIXED_CONTACT_DAMPING_RATIO,
  JOINT_CYCLES,
  JOINT_DAMPING_RATIO,
  MAX_JOINT_ERROR,
  MAX_PUSH_OUT,
} from '../tolerances';
import { inUnits, timing, world } from '../world';

@unmanaged
export class Softness {
  /** 1/s. Turns an error into the speed that corrects it. */
  biasRate!: v128;
  /** The share of the rigid impulse that the spring gives. */
  massScale!: v128;

  set(frequency: f32, dampingRatio: f32): void {
    const omega: f32 = 2 * PI * frequency;
    const damping: f32 = 2 * dampingRatio + timing.substep * omega;
    const response = timing.substep * omega * damping;
    this.biasRate = splat(omega / damping);
    this.massScale = splat(response / (1 + response));
  }
}

/** Numbers that the inner loops need in every lane. Loading one is cheaper than building it. */
@unmanaged
export class Rates {
  inverseSubstep!: v128;
  /** Negative, as the gap's bias is. */
  maxPushOut!: v128;
  maxJointError!: v128;
  one!: v128;
  /** Scales the last step's impulses to the length of this one. */
  warmStart!: v128;
}

export const contactSoftness = changetype<Softness>(SCRATCH + 128);
export const fixedSoftness = changetype<Softness>(SCRATCH + 160);
export const jointSoftness = changetype<Softness>(SCRATCH + 192);
export const rates = changetype<Rates>(SCRATCH + 224);

export function tuneSoftness(): void {
  const frequency = min(CONTACT_FREQUENCY, CONTACT_CYCLES * timing.inverseSubstep);
  contactSoftness.set(frequency, CONTACT_DAMPING_RATIO);
  fixedSoftness.set(2 * frequency, FIXED_CONTACT_DAMPING_RATIO);
  jointSoftness.set(JOINT_CYCLES * timing.inverseSubstep, JOINT_DAMPING_RATIO);
  rates.inverseSubstep = splat(timing.inverseSubstep);
  rates.maxPushOut = splat(-inUnits(MAX_PUSH_OUT));
  rates.maxJointError = splat(inUnits(MAX_JOINT_ERROR));
  rates.one = splat(1);
  // An impulse may have been an impact, which a longer step does not make any larger.
  rates.warmStart = splat(world.lastSubstep > timing.substep ? timing.substep / world.lastSubstep : 1);
  world.lastSubstep = timing.substep;
}
