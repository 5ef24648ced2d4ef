// Four joints with the same kinds of row, solved at once.
//
// A joint's locks are solved as one block, through an LDLᵀ factorisation of their coupling, and every other row acts
// on the motion that the locks leave. So a motor or a limit feels the true inertia about its hinge, and a small body
// on a long arm converges in one pass.
import { Body, BodyType } from '../bodies/body';
import {
  add,
  addProduct,
  at,
  bits,
  canonical,
  choose,
  clamp,
  keep,
  least,
  most,
  mul,
  negate,
  reciprocalOrZero,
  scale,
  sub,
  zero,
} from '../math/lanes';
import { Lanes } from '../math/word';
import { post, Topic } from '../memory/outbox';
import { workspace } from '../memory/workspace';
import { timing } from '../world';
import { BUNDLE_WORDS, Bundle } from './bundle';
import { Joint, Measure, RowSpec, Rule } from './joint';
import { JOINT_AXIS_WORDS, JOINT_FRAMES_WORDS, JointAxis, JointFrames } from './joint-frames';
import { jointLoad } from './joint-load';
import { jointSoftness, rates } from './softness';

/** A pivot is at least this share of its row's own coupling, so that rows which repeat each other stay bounded. */
const LEAST_PIVOT: f32 = 1e-6;

@unmanaged
class JointRow {
  impulse!: v128;
  total!: v128;
  value!: v128;
  lower!: v128;
  /** One over what is left of the row's coupling with itself once the locks before it have had their share. */
  mass!: v128;
  pivot!: v128;
  /** Within a pass: first the speed still to be corrected, then the change of impulse. */
  work!: v128;
  measure!: Measure;
  axisIndex!: i32;
  rule!: Rule;
  private padding!: i32;

  @inline get axis(): JointAxis {
    return changetype<JointAxis>(changetype<usize>(this) + offsetof<JointRow>());
  }

  @inline get isLinear(): bool {
    return this.measure <= Measure.Distance;
  }
}

/** What a row that is no lock needs besides. */
@unmanaged
class Yielding {
  upper!: v128;
  maxImpulse!: v128;
  biasRate!: v128;
  /** The part of the bias that comes from the target speed. */
  feed!: v128;
  /** h (c + h k), and whether that is a force. */
  response!: v128;
  isForce!: v128;
}

const ROW_WORDS: usize = 8 + JOINT_AXIS_WORDS;
const YIELDING_WORDS: usize = 6;
const JOINTS: usize = BUNDLE_WORDS;
const FRAMES: usize = JOINTS + 2;
const ROWS: usize = FRAMES + JOINT_FRAMES_WORDS;

/** @inline */
export function jointBundleBytes(count: i32, lockCount: i32): usize {
  return 16 * (ROWS + <usize>count * (ROW_WORDS + <usize>count) + <usize>(count - lockCount) * YIELDING_WORDS);
}

@unmanaged
class Counts {
  rows!: i32;
  locks!: i32;
  /** Lanes past this repeat the first joint, and so come to the same results. */
  lanes!: i32;
  needsRotations!: bool;
}

@unmanaged
export class JointBundle extends Bundle {
  @inline get joints(): Lanes {
    return at<Lanes>(changetype<usize>(this), JOINTS);
  }
  @inline private get counts(): Counts {
    return at<Counts>(changetype<usize>(this), JOINTS + 1);
  }
  @inline private get frames(): JointFrames {
    return at<JointFrames>(changetype<usize>(this), FRAMES);
  }
  @inline private row(index: i32): JointRow {
    return at<JointRow>(changetype<usize>(this), ROWS + <usize>index * ROW_WORDS);
  }
  /** A square matrix. Above its diagonal are the couplings of the rows, and below it their factors. */
  @inline private get matrix(): Matrix {
    return changetype<Matrix>(this.row(this.counts.rows));
  }
  @inline private yielding(index: i32): Yielding {
    const count = this.counts.rows;
    return at<Yielding>(
      changetype<usize>(this.matrix),
      <usize>(count * count) + <usize>(index - this.counts.locks) * YIELDING_WORDS,
    );
  }

  @inline private apply(row: JointRow, impulse: v128): void {
    row.axis.spinUp(impulse);
    if (row.isLinear) this.push(row.axis.direction, impulse);
  }

  private gatherRow(index: i32): void {
    const spec = this.joints.record<Joint>(0).row(index);
    const row = this.row(index);
    const field = <usize>index * offsetof<RowSpec>();
    row.measure = spec.measure;
    row.axisIndex = spec.axis;
    row.rule = spec.rule;
    row.impulse = mul(specs.gather(field + offsetof<RowSpec>('impulse')), rates.warmStart);
    row.value = specs.gather(field + offsetof<RowSpec>('value'));
    row.lower = specs.gather(field + offsetof<RowSpec>('lower'));
    row.total = zero();
    if (spec.measure !== Measure.Pivot && spec.measure !== Measure.Distance) this.counts.needsRotations = true;
    if (spec.rule === Rule.Lock) return;
    const yielding = this.yielding(index);
    const stiffness = specs.gather(field + offsetof<RowSpec>('stiffness'));
    const damping = specs.gather(field + offsetof<RowSpec>('damping'));
    const resistance = add(damping, scale(stiffness, timing.substep));
    yielding.upper = specs.gather(field + offsetof<RowSpec>('upper'));
    yielding.maxImpulse = scale(specs.gather(field + offsetof<RowSpec>('maxForce')), timing.substep);
    yielding.biasRate = mul(stiffness, reciprocalOrZero(resistance));
    yielding.feed = mul(
      mul(damping, reciprocalOrZero(resistance)),
      specs.gather(field + offsetof<RowSpec>('targetSpeed')),
    );
    yielding.response = scale(resistance, timing.substep);
    yielding.isForce = f32x4.gt(specs.gather(field + offsetof<RowSpec>('isForce')), zero());
  }

  /** Builds the rows for the joints in the first `lanes`, and warm starts them. */
  prepare(lanes: i32): void {
    const first = this.joints.record<Joint>(0);
    this.counts.rows = first.rowCount;
    this.counts.locks = first.lockCount;
    this.counts.lanes = lanes;
    this.counts.needsRotations = false;
    for (let lane = 0; lane < 4; lane++) {
      const joint = this.joints.record<Joint>(lane);
      this.bodiesA.setRecord<Body>(lane, joint.bodyA);
      this.bodiesB.setRecord<Body>(lane, joint.bodyB);
      specs.setRecord<usize>(lane, joint.rows);
    }
    const isUsed = i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(lanes));
    this.setTargets(v128.and(isUsed, areDynamic(this.bodiesA)), v128.and(isUsed, areDynamic(this.bodiesB)));
    this.gatherInverseMasses();
    for (let index = 0; index < first.rowCount; index++) this.gatherRow(index);
    this.frames.gather(this, this.joints, this.counts.needsRotations);
    this.gatherVelocities();
    this.aimRows();
    this.scatterVelocities();
  }

  /** Points the rows at where the bodies are now, applies their impulses along them, and factorises. */
  @inline private aimRows(): void {
    const count = this.counts.rows;
    const locks = this.counts.locks;
    const matrix = this.matrix;
    this.gatherProgress();
    this.frames.advance(this.counts.needsRotations);
    for (let index = 0; index < count; index++) {
      const row = this.row(index);
      row.value = this.frames.aim(row.measure, row.axisIndex, row.value, row.axis);
      this.apply(row, row.impulse);
      for (let earlier = 0; earlier <= index; earlier++) {
        const other = this.row(earlier);
        let coupling = row.axis.couplingWith(other.axis);
        if (row.isLinear && other.isLinear)
          coupling = add(coupling, this.linearCoupling(row.axis.direction, other.axis.direction));
        matrix.set(count, earlier, index, coupling);
        let rest = coupling;
        for (let lock = 0; lock < min(earlier, locks); lock++) {
          rest = sub(
            rest,
            mul(mul(matrix.get(count, index, lock), this.row(lock).pivot), matrix.get(count, earlier, lock)),
          );
        }
        if (earlier < index) matrix.set(count, index, earlier, earlier < locks ? mul(rest, other.mass) : rest);
        else {
          row.pivot = most(rest, scale(coupling, LEAST_PIVOT));
          row.mass = reciprocalOrZero(row.pivot);
        }
      }
    }
  }

  /** The bodies carry the last substep's impulses along the old rows. This moves those to the new rows. */
  @inline followBodies(): void {
    for (let index = 0; index < this.counts.rows; index++) this.apply(this.row(index), negate(this.row(index).impulse));
    this.aimRows();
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
    const biased = addProduct(speed, sub(row.value, row.lower), jointSoftness.biasRate);
    return addProduct(load, sub(biased, load), jointSoftness.massScale);
  }

  /** The new impulse of a row that is no lock. */
  private yieldTo(index: i32, speed: v128, isSoft: bool): v128 {
    const row = this.row(index);
    const yielding = this.yielding(index);
    const free = sub(row.impulse, mul(row.mass, speed));
    const overLower = sub(row.value, row.lower);
    const overUpper = sub(row.value, yielding.upper);
    const isLow = f32x4.lt(overLower, zero());
    const isHigh = f32x4.gt(overUpper, zero());
    if (row.rule === Rule.Limit) {
      // Within its range a row may use up the room that is left, and no more.
      const biasRate = isSoft ? jointSoftness.biasRate : zero();
      const massScale = isSoft ? jointSoftness.massScale : rates.one;
      const lifting = mul(
        sub(free, mul(row.mass, mul(overLower, choose(isLow, biasRate, rates.inverseSubstep)))),
        choose(isLow, massScale, rates.one),
      );
      const pressing = mul(
        sub(free, mul(row.mass, mul(overUpper, choose(isHigh, biasRate, rates.inverseSubstep)))),
        choose(isHigh, massScale, rates.one),
      );
      return add(most(lifting, zero()), least(pressing, zero()));
    }
    const massScale = mul(
      yielding.response,
      reciprocalOrZero(add(yielding.response, choose(yielding.isForce, row.mass, rates.one))),
    );
    const bias = sub(mul(choose(isHigh, overUpper, overLower), yielding.biasRate), yielding.feed);
    const impulse = mul(sub(free, mul(row.mass, bias)), massScale);
    if (row.rule === Rule.Drive) return clamp(impulse, negate(yielding.maxImpulse), yielding.maxImpulse);
    return add(keep(isLow, most(impulse, zero())), keep(isHigh, least(impulse, zero())));
  }

  /** One pass over the gathered velocities. The soft one corrects errors, and the other takes that speed away again. */
  @inline solve(isSoft: bool): void {
    const count = this.counts.rows;
    const locks = this.counts.locks;
    const matrix = this.matrix;
    for (let index = 0; index < count; index++) {
      const row = this.row(index);
      let speed = this.angularSpeed(row.axis);
      if (row.isLinear) speed = add(speed, this.linearSpeed(row.axis.direction));
      if (isSoft && index < locks) speed = this.softenLock(index, speed);
      for (let earlier = 0; earlier < index; earlier++) {
        const effect = mul(matrix.get(count, index, earlier), this.row(earlier).work);
        speed = earlier < locks ? sub(speed, effect) : add(speed, effect);
      }
      row.work = index < locks ? speed : sub(this.yieldTo(index, speed, isSoft), row.impulse);
    }
    for (let index = count - 1; index >= 0; index--) {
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
      this.apply(row, change);
    }
  }

  store(): void {
    for (let lane = 0; lane < 4; lane++) specs.setRecord<usize>(lane, this.joints.record<Joint>(lane).rows);
    jointLoad.clear();
    for (let index = 0; index < this.counts.rows; index++) {
      const row = this.row(index);
      const field = <usize>index * offsetof<RowSpec>();
      specs.scatter(field + offsetof<RowSpec>('impulse'), canonical(row.impulse));
      specs.scatter(field + offsetof<RowSpec>('value'), row.value);
      jointLoad.add(row.measure, row.axis, scale(row.total, 1 / timing.step));
    }
    this.frames.countTurns(this, this.joints);
    const strained = bits(jointLoad.store(this.joints)) & ((1 << this.counts.lanes) - 1);
    for (let rest = strained; rest !== 0; rest &= rest - 1)
      post<Joint>(Topic.StrainedJoints, this.joints.record<Joint>(ctz(rest)));
  }
}

@unmanaged
class Matrix {
  @inline get(size: i32, row: i32, column: i32): v128 {
    return v128.load(changetype<usize>(this) + <usize>(row * size + column) * 16);
  }

  @inline set(size: i32, row: i32, column: i32, value: v128): void {
    v128.store(changetype<usize>(this) + <usize>(row * size + column) * 16, value);
  }
}

/** The rows of the four joints at hand. */
const specs = workspace<Lanes>();

/** @inline */
function areDynamic(bodies: Lanes): v128 {
  return i32x4.eq(bodies.gather(offsetof<Body>('type')), i32x4.splat(BodyType.Dynamic));
}
