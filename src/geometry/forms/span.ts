import { Vector } from '../base/vector.js';

const across = new Vector();
const offset = new Vector();

/** The stretch of a line that lies in a convex shape, with the outward normals where it enters and leaves. */
export class Span {
  readonly origin: Vector = new Vector();
  /** Of unit length. */
  readonly direction: Vector = new Vector();
  enter: number = -Infinity;
  exit: number = Infinity;
  /** The normals may have any length. */
  readonly enterNormal: Vector = new Vector();
  readonly exitNormal: Vector = new Vector();

  reset(): void {
    this.enter = -Infinity;
    this.exit = Infinity;
  }

  empty(): void {
    this.enter = Infinity;
    this.exit = -Infinity;
  }

  /** Keeps what is behind each plane of a flat list of (x, y, z, offset). */
  clipPlanes(planes: Float64Array): void {
    const { origin, direction } = this;
    let enterPlane = -1;
    let exitPlane = -1;
    for (let i = 0; i < planes.length; i += 4) {
      const x = planes[i];
      const y = planes[i + 1];
      const z = planes[i + 2];
      const depth = planes[i + 3] - (x * origin.x + y * origin.y + z * origin.z);
      const rate = x * direction.x + y * direction.y + z * direction.z;
      if (rate < 0) {
        if (depth / rate > this.enter) {
          this.enter = depth / rate;
          enterPlane = i;
        }
      } else if (rate > 0) {
        if (depth / rate < this.exit) {
          this.exit = depth / rate;
          exitPlane = i;
        }
      } else if (depth < 0) this.empty();
    }
    if (enterPlane >= 0) this.enterNormal.set(planes[enterPlane], planes[enterPlane + 1], planes[enterPlane + 2]);
    if (exitPlane >= 0) this.exitNormal.set(planes[exitPlane], planes[exitPlane + 1], planes[exitPlane + 2]);
  }

  /**
   * Becomes the span within `radius` of `center`, counting only the axes where `mask` is 1: a ball or an endless tube.
   * Working from the line's nearest point avoids the cancellation of the quadratic formula for a distant origin.
   */
  setRound(center: Vector, mask: Vector, { radius }: { readonly radius: number }): void {
    across.copy(this.direction).multiply(mask);
    offset.setDifference(this.origin, center).multiply(mask);
    const speedSquared = across.dot(across);
    const nearest = speedSquared > 0 ? -offset.dot(across) / speedSquared : 0;
    offset.addScaled(across, nearest);
    const room = radius * radius - offset.dot(offset);
    if (room < 0) this.empty();
    else if (speedSquared === 0) this.reset();
    else {
      const half = Math.sqrt(room / speedSquared);
      this.enter = nearest - half;
      this.exit = nearest + half;
      this.enterNormal.copy(offset).addScaled(across, -half);
      this.exitNormal.copy(offset).addScaled(across, half);
    }
  }

  /** Grows to cover another span of the same line. The normals are left for the caller to set. */
  include(other: Span): void {
    if (other.enter > other.exit) return;
    this.enter = Math.min(this.enter, other.enter);
    this.exit = Math.max(this.exit, other.exit);
  }
}

export const ALL_AXES: Vector = new Vector(1, 1, 1);
export const ACROSS_Y: Vector = new Vector(1, 0, 1);

/** The two planes at y = ±`halfHeight`. */
export function capPlanes(halfHeight: number): Float64Array {
  return Float64Array.of(0, 1, 0, halfHeight, 0, -1, 0, halfHeight);
}
