import type { Frame } from './frame.js';
import { Vector } from './vector.js';

const point = new Vector();
const half = new Vector();

/** An axis-aligned box. */
export class Bounds {
  readonly min: Vector = new Vector(Infinity, Infinity, Infinity);
  readonly max: Vector = new Vector(-Infinity, -Infinity, -Infinity);

  clear(): this {
    this.min.set(Infinity, Infinity, Infinity);
    this.max.set(-Infinity, -Infinity, -Infinity);
    return this;
  }

  include({ x, y, z }: Vector): void {
    const { min, max } = this;
    min.set(Math.min(min.x, x), Math.min(min.y, y), Math.min(min.z, z));
    max.set(Math.max(max.x, x), Math.max(max.y, y), Math.max(max.z, z));
  }

  /** Becomes the box around a flat list of points, placed by `frame`. */
  setAround(points: Float64Array, stride: number, frame: Frame): this {
    this.clear();
    for (let i = 0; i * stride < points.length; i++)
      this.include(frame.transform(point.load(points, i, stride), point));
    return this;
  }

  /** Becomes the box around `bounds`, placed by `frame`. */
  setTransformed(bounds: Bounds, frame: Frame): this {
    const { xAxis, yAxis, zAxis } = frame;
    const { x, y, z } = half.setDifference(bounds.max, bounds.min);
    half.x = Math.abs(xAxis.x) * x + Math.abs(yAxis.x) * y + Math.abs(zAxis.x) * z;
    half.y = Math.abs(xAxis.y) * x + Math.abs(yAxis.y) * y + Math.abs(zAxis.y) * z;
    half.z = Math.abs(xAxis.z) * x + Math.abs(yAxis.z) * y + Math.abs(zAxis.z) * z;
    frame.transform(bounds.center(point), point);
    this.min.copy(point).addScaled(half, -0.5);
    this.max.copy(point).addScaled(half, 0.5);
    return this;
  }

  center(out: Vector): Vector {
    return out.setScaled(this.min, 0.5).addScaled(this.max, 0.5);
  }

  /** The length of the longest side. */
  size(): number {
    return half.setDifference(this.max, this.min).largest();
  }

  /** The distance from `from` to the farthest corner. */
  reach(from: Vector): number {
    const { min, max } = this;
    half.x = Math.max(max.x - from.x, from.x - min.x);
    half.y = Math.max(max.y - from.y, from.y - min.y);
    half.z = Math.max(max.z - from.z, from.z - min.z);
    return half.length();
  }
}
