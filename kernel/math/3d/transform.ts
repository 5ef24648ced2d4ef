import { add, addProduct, mul, sub, zero } from '../lanes';
import { allW, allX, allY, allZ, cycle, dot, withW } from '../vector';
import { highHalves, interleaveHigh, interleaveLow, lowHalves } from '../word';

/** A 3 by 3 matrix, by columns. */
@unmanaged
export class Matrix {
  x!: v128;
  y!: v128;
  z!: v128;

  @inline rotate(v: v128): v128 {
    return addProduct(addProduct(mul(this.x, allX(v)), this.y, allY(v)), this.z, allZ(v));
  }

  /** Multiplies by the transpose, which undoes a rotation. */
  @inline unrotate(v: v128): v128 {
    const x = mul(this.x, v);
    const y = mul(this.y, v);
    const z = mul(this.z, v);
    const lowXY = interleaveLow(x, y);
    const lowZ = interleaveLow(z, zero());
    const third = lowHalves(interleaveHigh(x, y), interleaveHigh(z, zero()));
    return add(add(lowHalves(lowXY, lowZ), highHalves(lowXY, lowZ)), third);
  }

  /** The half extents of the box along the axes that holds a rotated box. */
  @inline enclose(extent: v128): v128 {
    const partial = addProduct(mul(f32x4.abs(this.x), allX(extent)), f32x4.abs(this.y), allY(extent));
    return addProduct(partial, f32x4.abs(this.z), allZ(extent));
  }

  /** The same for the opposite rotation. */
  @inline unenclose(extent: v128): v128 {
    return f32x4(dot(f32x4.abs(this.x), extent), dot(f32x4.abs(this.y), extent), dot(f32x4.abs(this.z), extent), 0);
  }

  @inline setTranspose(other: Matrix): void {
    const lowXY = interleaveLow(other.x, other.y);
    const lowZ = interleaveLow(other.z, zero());
    const third = lowHalves(interleaveHigh(other.x, other.y), interleaveHigh(other.z, zero()));
    this.x = lowHalves(lowXY, lowZ);
    this.y = highHalves(lowXY, lowZ);
    this.z = third;
  }

  @inline setRotation(rotation: v128): void {
    const vector = withW(rotation, 0);
    const twice = add(vector, vector);
    const squares = mul(vector, twice);
    const diagonal = sub(sub(f32x4(1, 1, 1, 0), cycle(squares)), cycle(cycle(squares)));
    const mixed = mul(vector, cycle(twice)); // 2 (xy, yz, zx)
    const skew = mul(allW(rotation), cycle(cycle(twice))); // 2 w (z, x, y)
    const below = add(mixed, skew);
    const above = sub(mixed, skew);
    this.x = v128.shuffle<f32>(interleaveLow(diagonal, below), above, 0, 1, 6, 7);
    this.y = v128.shuffle<f32>(interleaveLow(above, diagonal), below, 0, 3, 5, 7);
    this.z = v128.shuffle<f32>(v128.shuffle<f32>(below, above, 2, 2, 5, 5), diagonal, 0, 2, 6, 7);
  }
}

/** A rotation and then a translation. */
@unmanaged
export class Transform extends Matrix {
  origin!: v128;

  @inline apply(point: v128): v128 {
    return add(this.rotate(point), this.origin);
  }

  @inline unapply(point: v128): v128 {
    return this.unrotate(sub(point, this.origin));
  }

  /** Becomes `other` as seen from `base`, where `other` is first moved by `offset`. */
  @inline setRelative(base: Transform, other: Transform, offset: v128): void {
    this.setTranspose(base);
    const x = this.rotate(other.x);
    const y = this.rotate(other.y);
    const z = this.rotate(other.z);
    this.origin = this.rotate(add(offset, sub(other.origin, base.origin)));
    this.x = x;
    this.y = y;
    this.z = z;
  }
}
