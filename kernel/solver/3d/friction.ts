// The friction of four patches: two rows that slide at the centre of each, and one that twists.
import { WideSpin, WideVector } from '../../math/3d/wide';
import {
  add,
  addProduct,
  at,
  canonical,
  choose,
  clamp,
  div,
  keep,
  least,
  most,
  mul,
  negate,
  reciprocalOrZero,
  splat,
  sub,
  zero,
} from '../../math/lanes';
import { WideWord } from '../../math/word';
import { registers } from '../../memory/workspace';
import { Manifold, pointField } from '../../narrowphase/manifold';
import { sideA, sideB } from '../bundle';
import { ContactBundle } from '../contact-bundle';
import { Grip, SLIDE_WORDS, SlideRow } from '../slide-row';
import { rates } from '../softness';

/** Friction would double the cost of the soft pass. */
export const GRIPS_WHILE_PUSHING: bool = false;

const arm = registers<WideVector>();
const word = registers<WideWord>();
const impulse = registers<WideVector>();

@unmanaged
class TwistRow {
  mass!: v128;
  impulse!: v128;

  @inline get responseA(): WideSpin {
    return at<WideSpin>(changetype<usize>(this) + offsetof<TwistRow>(), 0);
  }

  @inline get responseB(): WideSpin {
    return at<WideSpin>(changetype<usize>(this) + offsetof<TwistRow>(), 3);
  }

  /** Each point's distance from the centre. */
  @inline get levers(): WideWord {
    return at<WideWord>(changetype<usize>(this) + offsetof<TwistRow>(), 6);
  }

  @inline spinUp(amount: v128): void {
    sideA.spin.addScaled(this.responseA, negate(amount));
    sideB.spin.addScaled(this.responseB, amount);
  }
}

const TWIST_WORDS: usize = 12;

/** @inline */
export function frictionWords(count: i32): usize {
  return 4 + 2 * SLIDE_WORDS + (count > 1 ? TWIST_WORDS : 0);
}

/** Its fields are the inverse of the coupling between the two sliding rows, which follow them. */
@unmanaged
export class Friction {
  private firstMass!: v128;
  private secondMass!: v128;
  private mixedMass!: v128;
  /** The mass in the direction that gives way most easily. */
  private leastMass!: v128;

  @inline private get first(): SlideRow {
    return at<SlideRow>(changetype<usize>(this), 4);
  }
  @inline private get second(): SlideRow {
    return at<SlideRow>(changetype<usize>(this), 4 + SLIDE_WORDS);
  }
  /** Only where there is more than one point. */
  @inline private get twist(): TwistRow {
    return at<TwistRow>(changetype<usize>(this), 4 + 2 * SLIDE_WORDS);
  }

  @inline private slideBy(bundle: ContactBundle, first: v128, second: v128): void {
    this.first.jacobian.spinUp(first);
    this.second.jacobian.spinUp(second);
    impulse.setScaled(this.first.direction, first);
    impulse.addScaled(this.second.direction, second);
    bundle.pushBy(impulse);
  }

  /** Builds the rows and warm starts them. */
  @inline prepare(bundle: ContactBundle, count: i32, grip: Grip): void {
    bundle.normal.findTangents(this.first.direction, this.second.direction);
    this.first.prepare(grip);
    this.second.prepare(grip);
    this.findMasses(bundle);
    this.slideBy(bundle, this.first.impulse, this.second.impulse);
    if (count > 1) this.prepareTwist(bundle, count, grip);
  }

  @inline private findMasses(bundle: ContactBundle): void {
    let xx = this.first.couplingWith(bundle, this.first);
    let yy = this.second.couplingWith(bundle, this.second);
    const xy = this.first.couplingWith(bundle, this.second);
    // Working with shares of the trace keeps the determinant within f32 at any mass. The small addition keeps the
    // matrix invertible when locked axes leave only one direction to slide in.
    const inverseTrace = reciprocalOrZero(add(xx, yy));
    xx = addProduct(splat(1e-5), xx, inverseTrace);
    yy = addProduct(splat(1e-5), yy, inverseTrace);
    const mixed = mul(xy, inverseTrace);
    const factor = div(inverseTrace, sub(mul(xx, yy), mul(mixed, mixed)));
    this.firstMass = mul(yy, factor);
    this.secondMass = mul(xx, factor);
    this.mixedMass = negate(mul(mixed, factor));
    this.leastMass = div(inverseTrace, add(most(xx, yy), f32x4.abs(mixed)));
  }

  @inline private prepareTwist(bundle: ContactBundle, count: i32, grip: Grip): void {
    const row = this.twist;
    const normal = bundle.normal;
    const twists = i32x4.gt_s(grip.counts, i32x4.splat(1));
    for (let index = 0; index < count; index++) {
      arm.gather(bundle.manifolds, pointField(index));
      arm.setDifference(arm, grip.armB);
      row.levers.setRow(index, f32x4.sqrt(arm.dot(arm)));
    }
    grip.inertiaA.multiply(normal, row.responseA);
    grip.inertiaB.multiply(normal, row.responseB);
    row.mass = keep(twists, reciprocalOrZero(add(normal.dot(row.responseA), normal.dot(row.responseB))));
    row.impulse = keep(twists, mul(grip.lastImpulse.w, rates.warmStart));
    row.spinUp(row.impulse);
  }

  /** `load` is the impulse of all points together. */
  @inline resist(bundle: ContactBundle, count: i32, load: v128): void {
    if (count > 1) this.resistTwist(bundle, count);
    this.resistSliding(bundle, mul(load, bundle.surface.friction));
  }

  @inline private resistTwist(bundle: ContactBundle, count: i32): void {
    const row = this.twist;
    let moment = zero();
    for (let index = 0; index < count; index++)
      moment = addProduct(moment, bundle.point(index).impulse, row.levers.row(index));
    const limit = mul(moment, bundle.surface.friction);
    const speed = bundle.normal.dotDifference(sideB.spin, sideA.spin);
    const twist = clamp(sub(row.impulse, mul(row.mass, speed)), negate(limit), limit);
    row.spinUp(sub(twist, row.impulse));
    row.impulse = twist;
  }

  @inline private resistSliding(bundle: ContactBundle, limit: v128): void {
    const first = this.first;
    const second = this.second;
    const firstSlip = first.slip(bundle);
    const secondSlip = second.slip(bundle);
    let x = sub(first.impulse, addProduct(mul(this.firstMass, firstSlip), this.mixedMass, secondSlip));
    let y = sub(second.impulse, addProduct(mul(this.mixedMass, firstSlip), this.secondMass, secondSlip));
    const slides = f32x4.gt(addProduct(mul(x, x), y, y), mul(limit, limit));
    if (v128.any_true(slides)) {
      // Sliding friction must oppose the slip itself, which takes the same mass in both directions.
      const slidingX = sub(first.impulse, mul(this.leastMass, firstSlip));
      const slidingY = sub(second.impulse, mul(this.leastMass, secondSlip));
      const share = least(rates.one, div(limit, f32x4.sqrt(addProduct(mul(slidingX, slidingX), slidingY, slidingY))));
      x = choose(slides, mul(slidingX, share), x);
      y = choose(slides, mul(slidingY, share), y);
    }
    this.slideBy(bundle, sub(x, first.impulse), sub(y, second.impulse));
    first.impulse = x;
    second.impulse = y;
  }

  @inline store(bundle: ContactBundle, count: i32): void {
    word.vector.clear();
    word.vector.addScaled(this.first.direction, this.first.impulse);
    word.vector.addScaled(this.second.direction, this.second.impulse);
    word.w = count > 1 ? canonical(this.twist.impulse) : zero();
    word.scatter(bundle.manifolds, offsetof<Manifold>('frictionImpulse'));
  }
}
