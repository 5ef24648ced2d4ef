import type { Bounds } from '../base/bounds.js';
import type { Frame } from '../base/frame.js';
import { BOUNDLESS } from '../base/limits.js';
import { Vector } from '../base/vector.js';

const turned = new Vector();

/** All that lies behind a plane through the origin. */
export class Plane {
  readonly type = 'plane';
  readonly normal: Vector;
  /** The same plane as a span clips it. */
  readonly planes: Float64Array;

  constructor(normal: Vector) {
    this.normal = normal;
    this.planes = Float64Array.of(normal.x, normal.y, normal.z, 0);
  }

  bounds(frame: Frame, out: Bounds): void {
    const { x, y, z } = frame.rotate(this.normal, turned);
    out.min.set(-BOUNDLESS, -BOUNDLESS, -BOUNDLESS);
    out.max.set(BOUNDLESS, BOUNDLESS, BOUNDLESS);
    if (y === 0 && z === 0) (x > 0 ? out.max : out.min).x = frame.origin.x;
    if (z === 0 && x === 0) (y > 0 ? out.max : out.min).y = frame.origin.y;
    if (x === 0 && y === 0) (z > 0 ? out.max : out.min).z = frame.origin.z;
  }
}
