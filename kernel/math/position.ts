import { scale } from './lanes';

/** @inline */
function narrow(xy: v128, z: v128): v128 {
  return v128.shuffle<f64>(f32x4.demote_f64x2_zero(xy), f32x4.demote_f64x2_zero(z), 0, 2);
}

/** A place in the world, in f64. Only differences between two of them enter the f32 arithmetic. */
@unmanaged
export class Position {
  xy!: v128;
  z!: v128;

  @inline copy(other: Position): void {
    this.xy = other.xy;
    this.z = other.z;
  }

  @inline from(origin: Position): v128 {
    return narrow(f64x2.sub(this.xy, origin.xy), f64x2.sub(this.z, origin.z));
  }

  @inline translate(by: v128): void {
    this.xy = f64x2.add(this.xy, f64x2.promote_low_f32x4(by));
    this.z = f64x2.add(this.z, f64x2.splat(f32x4.extract_lane(by, 2)));
  }

  @inline rounded(): v128 {
    return f32x4.replace_lane(narrow(this.xy, this.z), 3, 0);
  }
}

/** More than a few f32 operations can have lost of a coordinate, so that bounds padded by it round outward. @inline */
export function roundingOf(coordinates: v128): v128 {
  return scale(f32x4.abs(coordinates), 4e-7);
}
