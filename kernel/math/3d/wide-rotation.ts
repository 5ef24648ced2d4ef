import { add, addProduct, mul, negate, sub } from '../lanes';
import { halfCosine, halfSineOverAngle } from '../trigonometry';
import { Lanes, WideWord } from '../word';
import { WideVector } from './wide';

export const ROTATION_WORDS: usize = 4;

/** Four quaternions. */
@unmanaged
export class WideRotation extends WideVector {
  w!: v128;

  @inline copyRotation(other: WideRotation): void {
    this.copy(other);
    this.w = other.w;
  }

  @inline gatherRotation(from: Lanes, field: usize): void {
    changetype<WideWord>(this).gather(from, field);
  }

  @inline setTurn(turn: WideVector): void {
    const squared = turn.dot(turn);
    this.setScaled(turn, halfSineOverAngle(squared));
    this.w = halfCosine(squared);
  }

  /** Becomes the rotation that does `first` and then `second`, or with a `sign` of -1 the inverse of `second`. */
  @inline setComposed(second: WideRotation, first: WideRotation, sign: f32): void {
    const w = sign < 0 ? negate(second.w) : second.w;
    const scalar = sub(mul(w, first.w), second.dot(first));
    this.set(
      add(addProduct(mul(w, first.x), second.x, first.w), sub(mul(second.y, first.z), mul(second.z, first.y))),
      add(addProduct(mul(w, first.y), second.y, first.w), sub(mul(second.z, first.x), mul(second.x, first.z))),
      add(addProduct(mul(w, first.z), second.z, first.w), sub(mul(second.x, first.y), mul(second.y, first.x))),
    );
    this.w = scalar;
  }

  /** `out` may be `v`. */
  @inline rotate(v: WideVector, out: WideVector): void {
    const halfX = sub(mul(this.y, v.z), mul(this.z, v.y));
    const halfY = sub(mul(this.z, v.x), mul(this.x, v.z));
    const halfZ = sub(mul(this.x, v.y), mul(this.y, v.x));
    const x = add(halfX, halfX);
    const y = add(halfY, halfY);
    const z = add(halfZ, halfZ);
    out.set(
      add(addProduct(v.x, this.w, x), sub(mul(this.y, z), mul(this.z, y))),
      add(addProduct(v.y, this.w, y), sub(mul(this.z, x), mul(this.x, z))),
      add(addProduct(v.z, this.w, z), sub(mul(this.x, y), mul(this.y, x))),
    );
  }
}
