// Most joints hold two anchors together. Those locks are solved in closed form, as one block.
import { WideSpin, WideVector } from '#math/wide';
import { PivotMass } from '#solver/pivot-mass';
import { at, choose, div, mul } from '../math/lanes';
import { Lanes } from '../math/word';
import { registers } from '../memory/workspace';
import { Bundle, sideA, sideB, VECTOR_WORDS } from './bundle';
import { Joint } from './joint';
import { JointFrames } from './joint-frames';
import { anchorOffset, armA, armB } from './joint-pose';
import { rates } from './softness';

const vector = registers<WideVector>();
const otherVector = registers<WideVector>();
const torque = registers<WideSpin>();

export const PIVOT_WORDS: usize = 5 * VECTOR_WORDS + offsetof<PivotMass>() / 16;

@unmanaged
export class Pivot {
  @inline private get armA(): WideVector {
    return at<WideVector>(changetype<usize>(this), 0);
  }
  @inline private get armB(): WideVector {
    return at<WideVector>(changetype<usize>(this), VECTOR_WORDS);
  }
  /** On B, in this substep and in all substeps so far. */
  @inline get impulse(): WideVector {
    return at<WideVector>(changetype<usize>(this), 2 * VECTOR_WORDS);
  }
  @inline get total(): WideVector {
    return at<WideVector>(changetype<usize>(this), 3 * VECTOR_WORDS);
  }
  /** From anchor A to anchor B. */
  @inline get error(): WideVector {
    return at<WideVector>(changetype<usize>(this), 4 * VECTOR_WORDS);
  }
  @inline get mass(): PivotMass {
    return at<PivotMass>(changetype<usize>(this), 5 * VECTOR_WORDS);
  }

  /** Takes up the impulse of the last step, and gives the bodies all of it but the torque, which `aim` adds. */
  @inline start(bundle: Bundle, joints: Lanes): void {
    vector.gather(joints, offsetof<Joint>('pivotImpulse'));
    this.impulse.setScaled(vector, rates.warmStart);
    this.total.clear();
    this.armA.clear();
    this.armB.clear();
    bundle.pushBy(this.impulse);
  }

  /** Moves to the advanced frames, and takes the impulse that the bodies carry along. */
  @inline aim(bundle: Bundle, frames: JointFrames): void {
    vector.setDifference(armA, this.armA);
    otherVector.setDifference(armB, this.armB);
    spinUp(frames, vector, otherVector, this.impulse);
    this.armA.copy(armA);
    this.armB.copy(armB);
    const squared = anchorOffset.dot(anchorOffset);
    const isTorn = f32x4.gt(squared, mul(rates.maxJointError, rates.maxJointError));
    this.error.copy(anchorOffset);
    if (v128.any_true(isTorn)) {
      this.error.setScaled(anchorOffset, choose(isTorn, div(rates.maxJointError, f32x4.sqrt(squared)), rates.one));
    }
    vector.setSum(bundle.inverseMassA, bundle.inverseMassB);
    this.mass.set(vector, frames);
  }

  /** Adds to `out` how fast anchor B leaves anchor A when the bodies have these spins. */
  @inline addSwing(spinA: WideSpin, spinB: WideSpin, out: WideVector): void {
    vector.setCross(spinB, this.armB);
    out.setSum(out, vector);
    vector.setCross(spinA, this.armA);
    out.setDifference(out, vector);
  }

  @inline addImpulse(bundle: Bundle, frames: JointFrames, change: WideVector): void {
    this.impulse.setSum(this.impulse, change);
    spinUp(frames, this.armA, this.armB, change);
    bundle.pushBy(change);
  }
}

/** @inline */
function spinUp(frames: JointFrames, leverA: WideVector, leverB: WideVector, impulse: WideVector): void {
  torque.setCross(impulse, leverA);
  frames.inertiaA.multiply(torque, torque);
  sideA.spin.setSum(sideA.spin, torque);
  torque.setCross(leverB, impulse);
  frames.inertiaB.multiply(torque, torque);
  sideB.spin.setSum(sideB.spin, torque);
}
