// The friction of four patches. The points of one lie along its tangent, so a single row serves them both.
import { WideVector } from '../../math/2d/wide';
import { at, clamp, mul, negate, reciprocalOrZero, sub } from '../../math/lanes';
import { registers } from '../../memory/workspace';
import { Manifold } from '../../narrowphase/manifold';
import { ContactBundle } from '../contact-bundle';
import { Grip, SLIDE_WORDS, SlideRow } from '../slide-row';

/** The one row is cheap, and without it in the soft pass a wall a hundred boxes high sways by most of a box. */
export const GRIPS_WHILE_PUSHING: bool = true;

const impulse = registers<WideVector>();

/** @inline */
export function frictionWords(_count: i32): usize {
  return 1 + SLIDE_WORDS;
}

@unmanaged
export class Friction {
  private mass!: v128;

  @inline private get row(): SlideRow {
    return at<SlideRow>(changetype<usize>(this), 1);
  }

  @inline private slideBy(bundle: ContactBundle, amount: v128): void {
    this.row.jacobian.spinUp(amount);
    bundle.push(this.row.direction, amount);
  }

  /** Builds the row and warm starts it. */
  @inline prepare(bundle: ContactBundle, _count: i32, grip: Grip): void {
    const row = this.row;
    row.direction.set(negate(bundle.normal.y), bundle.normal.x);
    row.prepare(grip);
    this.mass = reciprocalOrZero(row.couplingWith(bundle, row));
    this.slideBy(bundle, row.impulse);
  }

  /** `load` is the impulse of all points together. */
  @inline resist(bundle: ContactBundle, _count: i32, load: v128): void {
    const row = this.row;
    const limit = mul(load, bundle.surface.friction);
    const amount = clamp(sub(row.impulse, mul(this.mass, row.slip(bundle))), negate(limit), limit);
    this.slideBy(bundle, sub(amount, row.impulse));
    row.impulse = amount;
  }

  @inline store(bundle: ContactBundle, _count: i32): void {
    impulse.clear();
    impulse.addScaled(this.row.direction, this.row.impulse);
    impulse.scatter(bundle.manifolds, offsetof<Manifold>('frictionImpulse'));
  }
}
