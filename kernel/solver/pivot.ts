// Most joints hold two anchors together. Those locks are solved in closed form, as one block.
import { WideSpin, WideVector } from '#math/wide';
import { PivotMass } from '#solver/pivot-mass';
import {
  addProduct,
  at,
  choose,
  clamp,
  div,
  keep,
  laneMask,
  mul,
  negate,
  scale,
  setWordAt,
  splat,
  wordAt,
  zero,
} from '../math/lanes';
import { unitAxis } from '../math/vector';
import { Lanes } from '../math/word';
import { registers, workspace } from '../memory/workspace';
import { LOCKED_GAP, LOCKED_GIVE } from '../tolerances';
import { inUnits } from '../world';
import { Bundle, sideA, sideB, VECTOR_WORDS } from './bundle';
import { Joint } from './joint';
import { JOINT_AXIS_WORDS, JointAxis, JointFrames } from './joint-frames';
import { anchorOffset, armA, armB } from './joint-pose';
import { rates } from './softness';

const vector = registers<WideVector>();
const otherVector = registers<WideVector>();
const torque = registers<WideSpin>();

const inverseMass = workspace<WideVector>();
const dropped = workspace<WideVector>();
const lock = workspace<JointAxis>(16 * JOINT_AXIS_WORDS);

/** In place of a pivot's redundant axes, when nothing can make any row redundant. */
export const UNRESTRICTED: i32 = -1;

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
  @inline aim(bundle: Bundle, frames: JointFrames, redundant: i32): void {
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
    if (redundant !== UNRESTRICTED) {
      inverseMass.copy(vector);
      this.restrict(frames, redundant);
      vector.copy(inverseMass);
      this.addImpulse(bundle, frames, dropped);
    }
    this.mass.set(vector, frames);
  }

  /** Adapts `inverseMass` and the error to locked axes, and sets `dropped` to what undoes the redundant impulses. */
  private restrict(frames: JointFrames, redundant: i32): void {
    const turning = addProduct(
      mul(this.armA.dot(this.armA), frames.inertiaA.trace),
      this.armB.dot(this.armB),
      frames.inertiaB.trace,
    );
    for (let axis: usize = 0; axis < VECTOR_WORDS; axis++) {
      const isRedundant = laneMask(redundant >> (4 * <i32>axis));
      const isFree = f32x4.gt(wordAt(inverseMass, axis), zero());
      // Only turning can correct a locked axis, and at some angles not even that. So it is asked gently, and it gives a little.
      const bound = choose(isFree, splat(Infinity), splat(inUnits(LOCKED_GAP)));
      const give = choose(isFree, wordAt(inverseMass, axis), scale(turning, LOCKED_GIVE));
      setWordAt(this.error, axis, clamp(wordAt(this.error, axis), negate(bound), bound));
      // An axis that gives without end takes no impulse.
      setWordAt(inverseMass, axis, choose(isRedundant, splat(Infinity), give));
      setWordAt(dropped, axis, keep(isRedundant, negate(wordAt(this.impulse, axis))));
    }
  }

  /** Of its lock along one axis of the world. It lasts until the next call. */
  jacobian(axis: i32): JointAxis {
    lock.direction.fill(unitAxis(axis));
    lock.setPush(lock.direction, this.armA, this.armB);
    return lock;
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
