import { add, addProduct, mul, negate, splat, sub } from '../lanes';
import { halfCosine, halfSineOverAngle } from '../trigonometry';
import { Lanes } from '../word';
import { WideSpin, WideVector } from './wide';

export const ROTATION_WORDS: usize = 2;

/** Four rotations, as complex numbers. */
@unmanaged
export class WideRotation {
  cosine!: v128;
  sine!: v128;

  @inline private setFromHalf(sine: v128, cosine: v128): void {
    const twice = add(sine, sine);
    this.cosine = sub(splat(1), mul(twice, sine));
    this.sine = mul(twice, cosine);
  }

  @inline copyRotation(other: WideRotation): void {
    this.cosine = other.cosine;
    this.sine = other.sine;
  }

  @inline gatherRotation(from: Lanes, field: usize): void {
    this.setFromHalf(from.gather(field + 8), from.gather(field + 12));
  }

  @inline setTurn(turn: WideSpin): void {
    const squared = turn.dot(turn);
    this.setFromHalf(mul(turn.z, halfSineOverAngle(squared)), halfCosine(squared));
  }

  /** Becomes the rotation that does `first` and then `second`, or with a `sign` of -1 the inverse of `second`. */
  @inline setComposed(second: WideRotation, first: WideRotation, sign: f32): void {
    const sine = sign < 0 ? negate(second.sine) : second.sine;
    const cosine = sub(mul(second.cosine, first.cosine), mul(sine, first.sine));
    this.sine = addProduct(mul(sine, first.cosine), second.cosine, first.sine);
    this.cosine = cosine;
  }

  /** `out` may be `v`. */
  @inline rotate(v: WideVector, out: WideVector): void {
    out.set(sub(mul(this.cosine, v.x), mul(this.sine, v.y)), addProduct(mul(this.sine, v.x), this.cosine, v.y));
  }
}
