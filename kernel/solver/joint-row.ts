import { WideVector } from '#math/wide';
import {
  add,
  at,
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
import { timing } from '../world';
import { Bundle, VECTOR_WORDS } from './bundle';
import { Measure, RowSpec, Rule } from './joint';
import { JOINT_AXIS_WORDS, JointAxis } from './joint-frames';
import { jointSoftness, rates } from './softness';

/** What the rows before it leave of a row's coupling is at least this share, so that rounding cannot make its mass endless. */
const LEAST_REST: f32 = 1e-6;

/** One over the `rest` of a row's `coupling` with itself. @inline */
export function massOf(rest: v128, coupling: v128): v128 {
  return reciprocalOrZero(most(rest, scale(coupling, LEAST_REST)));
}

export const ROW_WORDS: usize = 8 + JOINT_AXIS_WORDS + 2 * VECTOR_WORDS;

/** One row of four joints. */
@unmanaged
export class JointRow {
  impulse!: v128;
  total!: v128;
  value!: v128;
  lower!: v128;
  /** One over what is left of the row's coupling with itself once the locks before it have had their share. */
  mass!: v128;
  /** Within a pass: first the speed still to be corrected, then the change of impulse. */
  work!: v128;
  /** A mask of the lanes in which it is solved: see redundancy.ts. */
  isNovel!: v128;
  measure!: Measure;
  axisIndex!: i32;
  rule!: Rule;
  private padding!: i32;

  @inline get axis(): JointAxis {
    return at<JointAxis>(changetype<usize>(this), 8);
  }
  /** The velocity that a unit impulse gives the joint's pivot, and the impulse there that would give the same. */
  @inline get pivotVelocity(): WideVector {
    return at<WideVector>(changetype<usize>(this), 8 + JOINT_AXIS_WORDS);
  }
  @inline get pivotShare(): WideVector {
    return at<WideVector>(changetype<usize>(this), 8 + JOINT_AXIS_WORDS + VECTOR_WORDS);
  }

  @inline get isLinear(): bool {
    return this.measure <= Measure.Distance;
  }

  /** The most of an error that a lock or a limit works on. For an angle it is one radian. */
  @inline get maxError(): v128 {
    return this.isLinear ? rates.maxJointError : rates.one;
  }

  /** `specs` are the row's four records. */
  @inline gather(specs: Lanes): void {
    const spec = specs.record<RowSpec>(0);
    this.measure = spec.measure;
    this.axisIndex = spec.axis;
    this.rule = spec.rule;
    this.impulse = mul(specs.gather(offsetof<RowSpec>('impulse')), rates.warmStart);
    this.value = specs.gather(offsetof<RowSpec>('value'));
    this.lower = specs.gather(offsetof<RowSpec>('lower'));
    this.total = zero();
    this.isNovel = i32x4.splat(-1);
  }

  @inline apply(bundle: Bundle, impulse: v128): void {
    this.axis.spinUp(impulse);
    if (this.isLinear) bundle.push(this.axis.direction, impulse);
  }
}

/** What a row that is no lock needs besides. */
@unmanaged
export class Yielding {
  upper!: v128;
  maxImpulse!: v128;
  biasRate!: v128;
  /** The part of the bias that comes from the target speed. */
  feed!: v128;
  /** h (c + h k), and whether that is a force. */
  response!: v128;
  isForce!: v128;

  @inline gather(specs: Lanes): void {
    const stiffness = specs.gather(offsetof<RowSpec>('stiffness'));
    const damping = specs.gather(offsetof<RowSpec>('damping'));
    const resistance = add(damping, scale(stiffness, timing.substep));
    this.upper = specs.gather(offsetof<RowSpec>('upper'));
    this.maxImpulse = scale(specs.gather(offsetof<RowSpec>('maxForce')), timing.substep);
    this.biasRate = mul(stiffness, reciprocalOrZero(resistance));
    this.feed = mul(mul(damping, reciprocalOrZero(resistance)), specs.gather(offsetof<RowSpec>('targetSpeed')));
    this.response = scale(resistance, timing.substep);
    this.isForce = f32x4.gt(specs.gather(offsetof<RowSpec>('isForce')), zero());
  }

  /** The new impulse of its row. */
  @inline impulseOf(row: JointRow, speed: v128, isSoft: bool): v128 {
    const free = sub(row.impulse, mul(row.mass, speed));
    const overLower = sub(row.value, row.lower);
    const overUpper = sub(row.value, this.upper);
    const isLow = f32x4.lt(overLower, zero());
    const isHigh = f32x4.gt(overUpper, zero());
    if (row.rule === Rule.Limit) {
      // Within its range a row may use up the room that is left, and no more.
      const biasRate = isSoft ? jointSoftness.biasRate : zero();
      const massScale = isSoft ? jointSoftness.massScale : rates.one;
      const lifting = mul(
        sub(
          free,
          mul(row.mass, mul(most(overLower, negate(row.maxError)), choose(isLow, biasRate, rates.inverseSubstep))),
        ),
        choose(isLow, massScale, rates.one),
      );
      const pressing = mul(
        sub(free, mul(row.mass, mul(least(overUpper, row.maxError), choose(isHigh, biasRate, rates.inverseSubstep)))),
        choose(isHigh, massScale, rates.one),
      );
      return add(most(lifting, zero()), least(pressing, zero()));
    }
    const massScale = mul(
      this.response,
      reciprocalOrZero(add(this.response, choose(this.isForce, row.mass, rates.one))),
    );
    const bias = sub(mul(choose(isHigh, overUpper, overLower), this.biasRate), this.feed);
    const impulse = mul(sub(free, mul(row.mass, bias)), massScale);
    if (row.rule === Rule.Drive) return clamp(impulse, negate(this.maxImpulse), this.maxImpulse);
    return add(keep(isLow, most(impulse, zero())), keep(isHigh, least(impulse, zero())));
  }
}
