// Four joints with the same kinds of row, solved at once.
//
// A joint's pivot and other locks are solved as one block, through an LDLᵀ factorisation of their coupling, and every
// other row acts on the motion that the locks leave. So a motor or a limit feels the true inertia about its hinge, and
// a small body on a long arm converges in one pass.
//
// The methods that take `count`, the number of rows, are inlined twice, once with 0 for a joint that is only a pivot.
// Their loops test `count > 0`, without which the optimiser would keep them.
import { WideVector } from '#math/wide';
import { ROTATION_WORDS } from '#math/wide-rotation';
import { Body, IMMOVABLE } from '../bodies/body';
import { BODY_A, BODY_B } from '../bodies/link';
import {
  add,
  addProduct,
  at,
  bits,
  canonical,
  clamp,
  keep,
  mul,
  negate,
  setWordAt,
  splat,
  sub,
  wordAt,
  zero,
} from '../math/lanes';
import { Lanes } from '../math/word';
import { post, Topic } from '../memory/outbox';
import { registers, workspace } from '../memory/workspace';
import { timing } from '../world';
import { BUNDLE_WORDS, Bundle, sideA, sideB } from './bundle';
import { Joint, Measure, RowSpec, Rule } from './joint';
import { ANCHOR_WORDS, JointFrames } from './joint-frames';
import { jointLoad } from './joint-load';
import { JointRow, massOf, ROW_WORDS, Yielding } from './joint-row';
import { PIVOT_WORDS, Pivot, UNRESTRICTED } from './pivot';
import { jointSoftness } from './softness';

const JOINTS: usize = BUNDLE_WORDS;
const PIVOT: usize = JOINTS + 2;
const FRAMES: usize = PIVOT + PIVOT_WORDS;
const ROWS: usize = FRAMES + ANCHOR_WORDS + 2 * ROTATION_WORDS;

/** The records of one row of the four joints at hand. */
const specs = workspace<Lanes>();
const pivotSpeed = registers<WideVector>();
const pivotChange = registers<WideVector>();
const pivotLoad = registers<WideVector>();

/** @inline */
export function jointBundleBytes(count: i32, lockCount: i32): usize {
  if (count === 0) return 16 * (FRAMES + ANCHOR_WORDS);
  return 16 * (ROWS + <usize>count * (ROW_WORDS + <usize>count)) + <usize>(count - lockCount) * offsetof<Yielding>();
}

@unmanaged
class Counts {
  rows!: i32;
  locks!: i32;
  /** Lanes past this repeat the first joint, and so come to the same results. */
  lanes!: i32;
  /** The pivot's locks that are left out, as four bits for each axis, or `UNRESTRICTED`. */
  redundantAxes!: i16;
  hasPivot!: bool;
  needsRotations!: bool;
}

@unmanaged
class Matrix {
  @inline get(size: i32, row: i32, column: i32): v128 {
    return wordAt(this, <usize>(row * size + column));
  }

  @inline set(size: i32, row: i32, column: i32, value: v128): void {
    setWordAt(this, <usize>(row * size + column), value);
  }
}

@unmanaged
export class JointBundle extends Bundle {
  @inline get joints(): Lanes {
    return at<Lanes>(changetype<usize>(this), JOINTS);
  }
  @inline get counts(): Counts {
    return at<Counts>(changetype<usize>(this), JOINTS + 1);
  }
  @inline get pivot(): Pivot {
    return at<Pivot>(changetype<usize>(this), PIVOT);
  }
  @inline get frames(): JointFrames {
    return at<JointFrames>(changetype<usize>(this), FRAMES);
  }
  @inline row(index: i32): JointRow {
    return at<JointRow>(changetype<usize>(this), ROWS + <usize>index * ROW_WORDS);
  }
  /** A square matrix. Above its diagonal are the couplings of the rows, less the pivot's share, and below it their factors. */
  @inline private get matrix(): Matrix {
    return changetype<Matrix>(this.row(this.counts.rows));
  }
  @inline private yielding(index: i32): Yielding {
    const start = changetype<usize>(this.matrix) + <usize>(this.counts.rows * this.counts.rows) * 16;
    return changetype<Yielding>(start + <usize>(index - this.counts.locks) * offsetof<Yielding>());
  }

  @inline private findSpecs(index: i32): void {
    specs.word = i32x4.add(this.joints.gather(offsetof<Joint>('rows')), i32x4.splat(index * <i32>offsetof<RowSpec>()));
  }

  /** Builds the rows for the joints in the first `lanes`, and warm starts them. */
  @inline prepare(lanes: i32, count: i32): void {
    const first = this.joints.record<Joint>(0);
    const counts = this.counts;
    counts.rows = count;
    counts.locks = first.lockCount;
    counts.lanes = lanes;
    counts.redundantAxes = i16(UNRESTRICTED);
    counts.hasPivot = first.hasPivot;
    counts.needsRotations = false;
    this.bodiesA.word = this.joints.gather(BODY_A);
    this.bodiesB.word = this.joints.gather(BODY_B);
    const isUsed = i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(lanes));
    this.setTargets(v128.and(isUsed, areDynamic(this.bodiesA)), v128.and(isUsed, areDynamic(this.bodiesB)));
    this.gatherInverseMasses();
    for (let index = 0; count > 0 && index < count; index++) {
      this.findSpecs(index);
      this.row(index).gather(specs);
      if (index >= counts.locks) this.yielding(index).gather(specs);
      if (this.row(index).measure !== Measure.Distance) counts.needsRotations = true;
    }
    this.frames.gather(this, this.joints, count > 0 && counts.needsRotations);
    this.gatherVelocities();
    if (counts.hasPivot) this.pivot.start(this, this.joints);
    this.aim(count);
    this.scatterVelocities();
  }

  /** Whether redundancy.ts has been through its rows. They must then be aimed again before the first pass. */
  @inline get isRestricted(): bool {
    return this.counts.redundantAxes !== UNRESTRICTED;
  }

  /** The bodies carry the last substep's impulses along the old rows. This moves those to the new rows. */
  @inline followBodies(count: i32): void {
    for (let index = 0; count > 0 && index < count; index++)
      this.row(index).apply(this, negate(this.row(index).impulse));
    this.gatherProgress();
    this.frames.advance(count > 0 && this.counts.needsRotations);
    this.aim(count);
  }

  /** Points the rows at where the frames are now, applies their impulses along them, and factorises. */
  @inline private aim(count: i32): void {
    const hasPivot = count === 0 || this.counts.hasPivot;
    if (hasPivot) this.pivot.aim(this, this.frames, this.counts.redundantAxes);
    if (count > 0) this.placeLever(count);
    for (let index = 0; count > 0 && index < count; index++) {
      const row = this.row(index);
      row.value = this.frames.aim(row.measure, row.axisIndex, row.value, row.axis);
      row.impulse = keep(row.isNovel, row.impulse);
      row.apply(this, row.impulse);
      if (hasPivot) this.coupleToPivot(row);
      this.factorize(index, hasPivot);
    }
  }

  @inline private placeLever(count: i32): void {
    this.frames.placeLever();
    for (let index = 0; index < count; index++) {
      const row = this.row(index);
      if (row.measure !== Measure.Slide || row.rule > Rule.Limit) continue;
      const upper = row.rule === Rule.Lock ? row.lower : this.yielding(index).upper;
      this.frames.trimLever(row.axisIndex, sub(row.lower, row.maxError), add(upper, row.maxError));
    }
  }

  @inline private coupleToPivot(row: JointRow): void {
    pivotSpeed.setSum(this.inverseMassA, this.inverseMassB);
    pivotSpeed.setProduct(pivotSpeed, row.axis.direction);
    this.pivot.addSwing(row.axis.responseA, row.axis.responseB, pivotSpeed);
    row.pivotVelocity.copy(pivotSpeed);
    this.pivot.mass.multiply(pivotSpeed, row.pivotShare);
  }

  @inline private factorize(index: i32, hasPivot: bool): void {
    const count = this.counts.rows;
    const locks = this.counts.locks;
    const matrix = this.matrix;
    const row = this.row(index);
    for (let earlier = 0; earlier <= index; earlier++) {
      const other = this.row(earlier);
      let coupling = row.axis.couplingWith(other.axis);
      if (row.isLinear && other.isLinear)
        coupling = add(coupling, this.linearCoupling(row.axis.direction, other.axis.direction));
      let rest = hasPivot ? sub(coupling, row.pivotVelocity.dot(other.pivotShare)) : coupling;
      matrix.set(count, earlier, index, rest);
      for (let lock = 0; lock < min(earlier, locks); lock++) {
        rest = sub(rest, mul(this.row(lock).work, matrix.get(count, earlier, lock)));
      }
      if (earlier === index) row.mass = keep(row.isNovel, massOf(rest, coupling));
      else matrix.set(count, index, earlier, earlier < locks ? mul(rest, other.mass) : rest);
      other.work = rest;
    }
  }

  /** The speed that a soft lock corrects: its error, less what its spring gives under the present load. */
  @inline private softenLock(index: i32, speed: v128): v128 {
    const row = this.row(index);
    let load = zero();
    for (let lock = 0; lock < this.counts.locks; lock++) {
      load = addProduct(
        load,
        this.matrix.get(this.counts.rows, min(lock, index), max(lock, index)),
        this.row(lock).impulse,
      );
    }
    const error = clamp(sub(row.value, row.lower), negate(row.maxError), row.maxError);
    const biased = addProduct(speed, error, jointSoftness.biasRate);
    return addProduct(load, sub(biased, load), jointSoftness.massScale);
  }

  /** Leaves the speed that the pivot corrects in `pivotSpeed`, and the impulse that does so on its own in `pivotChange`. */
  @inline private solvePivot(locks: i32, isSoft: bool): void {
    const pivot = this.pivot;
    pivotSpeed.setDifference(sideB.velocity, sideA.velocity);
    pivot.addSwing(sideA.spin, sideB.spin, pivotSpeed);
    if (isSoft) pivotSpeed.addScaled(pivot.error, jointSoftness.biasRate);
    pivot.mass.multiply(pivotSpeed, pivotChange);
    if (isSoft) {
      pivotLoad.copy(pivot.impulse);
      for (let lock = 0; locks > 0 && lock < locks; lock++)
        pivotLoad.addScaled(this.row(lock).pivotShare, this.row(lock).impulse);
      pivotChange.setDifference(pivotChange, pivotLoad);
      pivotLoad.addScaled(pivotChange, jointSoftness.massScale);
      pivotChange.copy(pivotLoad);
    }
    pivotChange.setNegated(pivotChange);
  }

  /** One pass over the gathered velocities. The soft one corrects errors, and the other takes that speed away again. */
  @inline solve(count: i32, isSoft: bool): void {
    const locks = count === 0 ? 0 : this.counts.locks;
    const hasPivot = count === 0 || this.counts.hasPivot;
    const matrix = this.matrix;
    if (hasPivot) this.solvePivot(locks, isSoft);
    for (let index = 0; count > 0 && index < count; index++) {
      const row = this.row(index);
      const isSoftLock = isSoft && index < locks;
      let speed = this.angularSpeed(row.axis);
      if (row.isLinear) speed = add(speed, this.linearSpeed(row.axis.direction));
      if (hasPivot) {
        speed = isSoftLock
          ? sub(speed, row.pivotShare.dot(pivotSpeed))
          : add(speed, row.pivotVelocity.dot(pivotChange));
      }
      if (isSoftLock) speed = this.softenLock(index, speed);
      for (let earlier = 0; earlier < index; earlier++) {
        const effect = mul(matrix.get(count, index, earlier), this.row(earlier).work);
        speed = earlier < locks ? sub(speed, effect) : add(speed, effect);
      }
      row.work = index < locks ? speed : sub(this.yielding(index).impulseOf(row, speed, isSoft), row.impulse);
    }
    for (let index = count - 1; count > 0 && index >= 0; index--) {
      const row = this.row(index);
      let change = row.work;
      if (index < locks) {
        change = negate(mul(change, row.mass));
        for (let later = index + 1; later < count; later++)
          change = sub(change, mul(matrix.get(count, later, index), this.row(later).work));
        row.work = change;
      }
      row.impulse = add(row.impulse, change);
      if (!isSoft) row.total = add(row.total, row.impulse);
      row.apply(this, change);
      if (hasPivot) pivotChange.addScaled(row.pivotShare, negate(change));
    }
    if (!hasPivot) return;
    this.pivot.addImpulse(this, this.frames, pivotChange);
    if (!isSoft) this.pivot.total.setSum(this.pivot.total, this.pivot.impulse);
  }

  store(): void {
    const rate = splat(1 / timing.step);
    jointLoad.clear();
    if (this.counts.hasPivot) {
      this.pivot.impulse.scatter(this.joints, offsetof<Joint>('pivotImpulse'));
      jointLoad.force.addScaled(this.pivot.total, rate);
    }
    for (let index = 0; index < this.counts.rows; index++) {
      const row = this.row(index);
      this.findSpecs(index);
      specs.scatter(offsetof<RowSpec>('impulse'), canonical(row.impulse));
      specs.scatter(offsetof<RowSpec>('value'), row.value);
      jointLoad.add(row.measure, row.axis, mul(row.total, rate));
    }
    const strained = bits(jointLoad.store(this.joints)) & ((1 << this.counts.lanes) - 1);
    for (let rest = strained; rest !== 0; rest &= rest - 1)
      post<Joint>(Topic.StrainedJoints, this.joints.record<Joint>(ctz(rest)));
  }
}

/** By their dominance, which lies beside their masses. @inline */
function areDynamic(bodies: Lanes): v128 {
  return f32x4.lt(bodies.gather(offsetof<Body>('inverseMass') + 12), splat(IMMOVABLE));
}
