import type { Bounds } from '../base/bounds.js';
import type { Frame } from '../base/frame.js';
import { Vector } from '../base/vector.js';
import type { Gap } from '../convex/gap.js';
import type { Span } from './span.js';

/** A convex set, known by its support function. */
export interface Core {
  /** Sets `out` to a point that is farthest along `direction`, which is not zero and may have any length. */
  support(direction: Vector, out: Vector): void;
  /** Cuts `span` down to the part in `convex`, whose core this is. False if it has no closed form for that. */
  clip(span: Span, convex: Convex): boolean;
  /** Sets the signed distance, normal and first point of `gap` for `point`. False if it has no closed form for that. */
  nearest(point: Vector, gap: Gap): boolean;
}

const direction = new Vector();
const point = new Vector();

/**
 * All points within `radius` of a core. A ball is a rounded point and a capsule a rounded segment, so GJK and EPA
 * run on the cores alone, and are exact for these shapes after a few steps.
 */
export class Convex {
  readonly type = 'convex';
  readonly core: Core;
  readonly radius: number;

  constructor(core: Core, radius: number = 0) {
    this.core = core;
    this.radius = radius;
  }

  /** The support point with the rounding, for a direction of unit length. */
  support(unit: Vector, out: Vector): Vector {
    this.core.support(unit, out);
    return out.addScaled(unit, this.radius);
  }

  bounds(frame: Frame, out: Bounds): void {
    const { xAxis, yAxis, zAxis, origin } = frame;
    out.max.x = origin.x + this.support(direction.set(xAxis.x, yAxis.x, zAxis.x), point).dot(direction);
    out.min.x = origin.x - this.support(direction.setNegated(direction), point).dot(direction);
    out.max.y = origin.y + this.support(direction.set(xAxis.y, yAxis.y, zAxis.y), point).dot(direction);
    out.min.y = origin.y - this.support(direction.setNegated(direction), point).dot(direction);
    out.max.z = origin.z + this.support(direction.set(xAxis.z, yAxis.z, zAxis.z), point).dot(direction);
    out.min.z = origin.z - this.support(direction.setNegated(direction), point).dot(direction);
  }
}
