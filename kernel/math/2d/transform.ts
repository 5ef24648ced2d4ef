import { add, addProduct, mul, sub } from '../lanes';
import { allX, allY, perpendicular } from '../vector';
import { headingOf } from './rotation';

/** A rotation, by the columns of its matrix, and then a translation. */
@unmanaged
export class Transform {
  x!: v128;
  y!: v128;
  origin!: v128;

  @inline rotate(v: v128): v128 {
    return addProduct(mul(this.x, allX(v)), this.y, allY(v));
  }

  @inline unrotate(v: v128): v128 {
    return mul(this.rotate(mul(v, f32x4(1, -1, 0, 0))), f32x4(1, -1, 0, 0));
  }

  /** The half extents of the box along the axes that holds a rotated box. */
  @inline enclose(extent: v128): v128 {
    return addProduct(mul(f32x4.abs(this.x), allX(extent)), f32x4.abs(this.y), allY(extent));
  }

  /** The same for the opposite rotation, which in a plane is the same box. */
  @inline unenclose(extent: v128): v128 {
    return this.enclose(extent);
  }

  @inline apply(point: v128): v128 {
    return add(this.rotate(point), this.origin);
  }

  @inline unapply(point: v128): v128 {
    return this.unrotate(sub(point, this.origin));
  }

  @inline private setHeading(heading: v128): void {
    this.x = heading;
    this.y = perpendicular(heading);
  }

  @inline setRotation(rotation: v128): void {
    this.setHeading(headingOf(rotation));
  }

  /** Becomes `other` as seen from `base`, where `other` is first moved by `offset`. */
  @inline setRelative(base: Transform, other: Transform, offset: v128): void {
    this.origin = base.unrotate(add(offset, sub(other.origin, base.origin)));
    this.setHeading(base.unrotate(other.x));
  }
}
