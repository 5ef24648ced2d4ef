// Four manifolds, solved at once. Each has a row for every point, and friction for the patch as a whole.
import { WideVector } from '#math/wide';
import { Friction, frictionWords, GRIPS_WHILE_PUSHING } from '#solver/friction';
import { add, addProduct, at, choose, most, mul, sub, zero } from '../math/lanes';
import { Lanes } from '../math/word';
import { BUNDLE_WORDS, Bundle, JACOBIAN_WORDS, Jacobian, sideA, sideB, VECTOR_WORDS } from './bundle';
import { rates } from './softness';

@unmanaged
export class PointRow {
  mass!: v128;
  impulse!: v128;
  /** At the start of the step, and as last estimated. */
  startGap!: v128;
  gap!: v128;
  /** The impulse of all substeps so far. */
  total!: v128;

  @inline get jacobian(): Jacobian {
    return changetype<Jacobian>(changetype<usize>(this) + offsetof<PointRow>());
  }
}

/** What holds for all rows of a manifold. */
@unmanaged
export class Surface {
  /** The speed along the normal that a unit impulse gives, without any turning. */
  linearResponse!: v128;
  biasRate!: v128;
  massScale!: v128;
  friction!: v128;
}

// The parts of a bundle, in words from its start. The soft pass reads the front; friction comes after the points.
const NORMAL: usize = BUNDLE_WORDS;
const SURFACE: usize = NORMAL + VECTOR_WORDS;
const MANIFOLDS: usize = SURFACE + 4;
const POINTS: usize = MANIFOLDS + 1;
const POINT_WORDS: usize = 5 + JACOBIAN_WORDS;

/** @inline */
export function contactBundleBytes(count: i32): usize {
  return 16 * (POINTS + <usize>count * POINT_WORDS + frictionWords(count));
}

/** `count` is always the most points that any of the four has. Spare rows have no mass. */
@unmanaged
export class ContactBundle extends Bundle {
  @inline get normal(): WideVector {
    return at<WideVector>(changetype<usize>(this), NORMAL);
  }
  @inline get surface(): Surface {
    return at<Surface>(changetype<usize>(this), SURFACE);
  }
  @inline get manifolds(): Lanes {
    return at<Lanes>(changetype<usize>(this), MANIFOLDS);
  }
  @inline point(index: i32): PointRow {
    return at<PointRow>(changetype<usize>(this), POINTS + <usize>index * POINT_WORDS);
  }
  @inline friction(count: i32): Friction {
    return changetype<Friction>(this.point(count));
  }

  /** The soft pass: a spring pushes overlap out, and a gap may close but no further. */
  @inline pushApart(count: i32): void {
    const surface = this.surface;
    this.gatherVelocities();
    const startSpeed = this.linearSpeed(this.normal);
    let pushed = zero();
    let load = zero();
    for (let index = 0; index < count; index++) {
      const row = this.point(index);
      const isApart = f32x4.gt(row.gap, zero());
      const bias = most(mul(row.gap, choose(isApart, rates.inverseSubstep, surface.biasRate)), rates.maxPushOut);
      const speed = add(
        addProduct(add(startSpeed, bias), pushed, surface.linearResponse),
        this.angularSpeed(row.jacobian),
      );
      const impulse = most(
        mul(sub(row.impulse, mul(row.mass, speed)), choose(isApart, rates.one, surface.massScale)),
        zero(),
      );
      const change = sub(impulse, row.impulse);
      row.impulse = impulse;
      row.jacobian.spinUp(change);
      pushed = add(pushed, change);
      load = add(load, impulse);
    }
    this.push(this.normal, pushed);
    if (GRIPS_WHILE_PUSHING) this.friction(count).resist(this, count, load);
    this.scatterVelocities();
  }

  /** The rigid pass takes the speed of pushing out away again, and applies friction. It also estimates the new gaps. */
  @inline relax(count: i32): void {
    const surface = this.surface;
    this.gatherVelocities();
    this.gatherProgress();
    const opening = this.normal.dotDifference(sideB.shift, sideA.shift);
    const startSpeed = this.linearSpeed(this.normal);
    let pushed = zero();
    let load = zero();
    for (let index = 0; index < count; index++) {
      const row = this.point(index);
      const gap = add(add(row.startGap, opening), row.jacobian.angular(sideA.turn, sideB.turn));
      row.gap = gap;
      const biased = addProduct(startSpeed, most(gap, zero()), rates.inverseSubstep);
      const speed = add(addProduct(biased, pushed, surface.linearResponse), this.angularSpeed(row.jacobian));
      const impulse = most(sub(row.impulse, mul(row.mass, speed)), zero());
      const change = sub(impulse, row.impulse);
      row.impulse = impulse;
      row.total = add(row.total, impulse);
      row.jacobian.spinUp(change);
      pushed = add(pushed, change);
      load = add(load, impulse);
    }
    this.push(this.normal, pushed);
    this.friction(count).resist(this, count, load);
    this.scatterVelocities();
  }
}
