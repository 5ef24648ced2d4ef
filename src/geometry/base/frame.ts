import { Vector } from './vector.js';

/** A rigid transform as three axes and an origin, which turns a vector in fewer operations than a quaternion. */
export class Frame {
  readonly xAxis: Vector = new Vector(1, 0, 0);
  readonly yAxis: Vector = new Vector(0, 1, 0);
  readonly zAxis: Vector = new Vector(0, 0, 1);
  readonly origin: Vector = new Vector();

  copy(frame: Frame): this {
    this.xAxis.copy(frame.xAxis);
    this.yAxis.copy(frame.yAxis);
    this.zAxis.copy(frame.zAxis);
    this.origin.copy(frame.origin);
    return this;
  }

  /** Takes the rotation of a unit quaternion. */
  setRotation({ x, y, z, w }: { x: number; y: number; z: number; w: number }): void {
    this.xAxis.set(1 - 2 * (y * y + z * z), 2 * (x * y + z * w), 2 * (x * z - y * w));
    this.yAxis.set(2 * (x * y - z * w), 1 - 2 * (x * x + z * z), 2 * (y * z + x * w));
    this.zAxis.set(2 * (x * z + y * w), 2 * (y * z - x * w), 1 - 2 * (x * x + y * y));
  }

  /** Becomes `inner`, given in `outer`, as seen from outside `outer`. */
  setProduct(outer: Frame, inner: Frame): this {
    outer.rotate(inner.xAxis, this.xAxis);
    outer.rotate(inner.yAxis, this.yAxis);
    outer.rotate(inner.zAxis, this.zAxis);
    outer.transform(inner.origin, this.origin);
    return this;
  }

  /** Becomes `frame` as seen from `viewer`. Origins are subtracted first, so being far from zero costs nothing. */
  setRelative(viewer: Frame, frame: Frame): this {
    viewer.unrotate(frame.xAxis, this.xAxis);
    viewer.unrotate(frame.yAxis, this.yAxis);
    viewer.unrotate(frame.zAxis, this.zAxis);
    viewer.untransform(frame.origin, this.origin);
    return this;
  }

  rotate({ x, y, z }: Vector, out: Vector): Vector {
    const { xAxis, yAxis, zAxis } = this;
    out.x = xAxis.x * x + yAxis.x * y + zAxis.x * z;
    out.y = xAxis.y * x + yAxis.y * y + zAxis.y * z;
    out.z = xAxis.z * x + yAxis.z * y + zAxis.z * z;
    return out;
  }

  unrotate({ x, y, z }: Vector, out: Vector): Vector {
    const { xAxis, yAxis, zAxis } = this;
    out.x = xAxis.x * x + xAxis.y * y + xAxis.z * z;
    out.y = yAxis.x * x + yAxis.y * y + yAxis.z * z;
    out.z = zAxis.x * x + zAxis.y * y + zAxis.z * z;
    return out;
  }

  transform(point: Vector, out: Vector): Vector {
    return this.rotate(point, out).add(this.origin);
  }

  untransform(point: Vector, out: Vector): Vector {
    return this.unrotate(out.setDifference(point, this.origin), out);
  }
}

export const IDENTITY: Frame = new Frame();
