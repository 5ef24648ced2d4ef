import { AXES } from '#math/dimension';
import { ENDLESS } from '../tolerances';
import { add, bits, least, midpoint, most, scale, splat, sub } from './lanes';

/** A box along the axes. */
@unmanaged
export class Bounds {
  lower!: v128;
  upper!: v128;

  @inline get center(): v128 {
    return midpoint(this.lower, this.upper);
  }

  @inline get extent(): v128 {
    return scale(sub(this.upper, this.lower), 0.5);
  }

  @inline clear(): void {
    this.lower = splat(4 * ENDLESS);
    this.upper = splat(-4 * ENDLESS);
  }

  @inline set(center: v128, extent: v128): void {
    this.lower = sub(center, extent);
    this.upper = add(center, extent);
  }

  @inline copy(other: Bounds): void {
    this.lower = other.lower;
    this.upper = other.upper;
  }

  @inline include(lower: v128, upper: v128): void {
    this.lower = least(this.lower, lower);
    this.upper = most(this.upper, upper);
  }

  @inline pad(margin: v128): void {
    this.lower = sub(this.lower, margin);
    this.upper = add(this.upper, margin);
  }

  /** Grows to cover all that the box passes on its way along `shift`. */
  @inline stretch(shift: v128): void {
    this.include(add(this.lower, shift), add(this.upper, shift));
  }

  @inline overlaps(other: Bounds): bool {
    return (bits(v128.and(f32x4.le(this.lower, other.upper), f32x4.le(other.lower, this.upper))) & AXES) === AXES;
  }

  @inline contains(other: Bounds): bool {
    return (bits(v128.and(f32x4.le(this.lower, other.lower), f32x4.le(other.upper, this.upper))) & AXES) === AXES;
  }
}
