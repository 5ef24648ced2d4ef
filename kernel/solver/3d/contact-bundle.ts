// Four manifolds, solved at once. Each has a row for every point, and friction for the patch as a whole: two rows that
// slide at its centre and one that twists.
import { WideVector } from '../../math/3d/wide';
import { add, addProduct, at, choose, div, least, most, mul, negate, sub, zero } from '../../math/lanes';
import { Lanes } from '../../math/word';
import { rates } from '../softness';
import { BUNDLE_WORDS, Bundle, JACOBIAN_WORDS, Jacobian, sides } from './bundle';

@unmanaged
export class PointRow {
  mass!: v128;
  impulse!: v128;
  /** At the start of the step, and as last estimated. */
  startGap!: v128;
  gap!: v128;
  /** The distance from the centre of friction. */
  lever!: v128;
  /** The impulse of all substeps so far. */
  total!: v128;

  @inline get jacobian(): Jacobian {
    return changetype<Jacobian>(changetype<usize>(this) + offsetof<PointRow>());
  }
}

@unmanaged
export class SlideRow {
  impulse!: v128;
  /** The speed that friction aims for: zero, but for a conveyor. */
  targetSpeed!: v128;

  @inline get direction(): WideVector {
    return at<WideVector>(changetype<usize>(this) + offsetof<SlideRow>(), 0);
  }

  @inline get jacobian(): Jacobian {
    return at<Jacobian>(changetype<usize>(this) + offsetof<SlideRow>(), 3);
  }
}

/** The inverse of the coupling between the two sliding rows. */
@unmanaged
export class SlideMass {
  first!: v128;
  second!: v128;
  mixed!: v128;
  /** The mass in the direction that gives way most easily. */
  least!: v128;
}

@unmanaged
export class TwistRow {
  mass!: v128;
  impulse!: v128;

  @inline get responseA(): WideVector {
    return at<WideVector>(changetype<usize>(this) + offsetof<TwistRow>(), 0);
  }

  @inline get responseB(): WideVector {
    return at<WideVector>(changetype<usize>(this) + offsetof<TwistRow>(), 3);
  }

  @inline spinUp(impulse: v128): void {
    sides.a.spin.addScaled(this.responseA, negate(impulse));
    sides.b.spin.addScaled(this.responseB, impulse);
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
const SURFACE: usize = NORMAL + 3;
const MANIFOLDS: usize = SURFACE + 4;
const POINTS: usize = MANIFOLDS + 1;
const POINT_WORDS: usize = 6 + JACOBIAN_WORDS;
const SLIDE_WORDS: usize = 5 + JACOBIAN_WORDS;
const TWIST_WORDS: usize = 8;

/** @inline */
export function contactBundleBytes(count: i32): usize {
  return 16 * (POINTS + <usize>count * POINT_WORDS + 2 * SLIDE_WORDS + 4 + (count > 1 ? TWIST_WORDS : 0));
}

/** The friction rows, which follow the last point. */
@unmanaged
export class Friction {
  @inline slide(index: usize): SlideRow {
    return at<SlideRow>(changetype<usize>(this), index * SLIDE_WORDS);
  }
  @inline get slideMass(): SlideMass {
    return at<SlideMass>(changetype<usize>(this), 2 * SLIDE_WORDS);
  }
  /** Only where there is more than one point. */
  @inline get twist(): TwistRow {
    return at<TwistRow>(changetype<usize>(this), 2 * SLIDE_WORDS + 4);
  }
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

  @inline slideBy(friction: Friction, first: v128, second: v128): void {
    const a = friction.slide(0).direction;
    const b = friction.slide(1).direction;
    friction.slide(0).jacobian.spinUp(first);
    friction.slide(1).jacobian.spinUp(second);
    this.pushBy(
      addProduct(mul(a.x, first), b.x, second),
      addProduct(mul(a.y, first), b.y, second),
      addProduct(mul(a.z, first), b.z, second),
    );
  }

  /** The soft pass: a spring pushes overlap out, and a gap may close but no further. */
  @inline pushApart(count: i32): void {
    const surface = this.surface;
    this.gatherVelocities();
    const startSpeed = this.linearSpeed(this.normal);
    let pushed = zero();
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
    }
    this.push(this.normal, pushed);
    this.scatterVelocities();
  }

  /** The rigid pass takes the speed of pushing out away again, and applies friction. It also estimates the new gaps. */
  @inline relax(count: i32): void {
    const surface = this.surface;
    this.gatherVelocities();
    this.gatherProgress();
    const opening = this.normal.dotDifference(sides.b.shift, sides.a.shift);
    const startSpeed = this.linearSpeed(this.normal);
    let pushed = zero();
    let load = zero();
    let moment = zero();
    for (let index = 0; index < count; index++) {
      const row = this.point(index);
      const gap = add(add(row.startGap, opening), row.jacobian.angular(sides.a.turn, sides.b.turn));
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
      moment = addProduct(moment, impulse, row.lever);
    }
    this.push(this.normal, pushed);
    const friction = this.friction(count);
    if (count > 1) this.resistTwist(friction.twist, mul(moment, surface.friction));
    this.resistSliding(friction, mul(load, surface.friction));
    this.scatterVelocities();
  }

  @inline private resistTwist(row: TwistRow, limit: v128): void {
    const speed = this.normal.dotDifference(sides.b.spin, sides.a.spin);
    const impulse = least(most(sub(row.impulse, mul(row.mass, speed)), negate(limit)), limit);
    row.spinUp(sub(impulse, row.impulse));
    row.impulse = impulse;
  }

  @inline private slipOf(row: SlideRow): v128 {
    return add(sub(this.linearSpeed(row.direction), row.targetSpeed), this.angularSpeed(row.jacobian));
  }

  @inline private resistSliding(friction: Friction, limit: v128): void {
    const first = friction.slide(0);
    const second = friction.slide(1);
    const mass = friction.slideMass;
    const firstSlip = this.slipOf(first);
    const secondSlip = this.slipOf(second);
    let x = sub(first.impulse, addProduct(mul(mass.first, firstSlip), mass.mixed, secondSlip));
    let y = sub(second.impulse, addProduct(mul(mass.mixed, firstSlip), mass.second, secondSlip));
    const slides = f32x4.gt(addProduct(mul(x, x), y, y), mul(limit, limit));
    if (v128.any_true(slides)) {
      // Sliding friction must oppose the slip itself, which takes the same mass in both directions.
      const slidingX = sub(first.impulse, mul(mass.least, firstSlip));
      const slidingY = sub(second.impulse, mul(mass.least, secondSlip));
      const share = least(rates.one, div(limit, f32x4.sqrt(addProduct(mul(slidingX, slidingX), slidingY, slidingY))));
      x = choose(slides, mul(slidingX, share), x);
      y = choose(slides, mul(slidingY, share), y);
    }
    this.slideBy(friction, sub(x, first.impulse), sub(y, second.impulse));
    first.impulse = x;
    second.impulse = y;
  }
}
