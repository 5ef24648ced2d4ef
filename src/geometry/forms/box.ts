import { ORIGIN, Vector } from '../base/vector.js';
import { Convex, type Core } from './convex.js';
import { ACROSS_Y, ALL_AXES, capPlanes, Span } from './span.js';

const piece = new Span();
const center = new Vector();

/** A centred box. With no width it is the core of a capsule, and with no size at all that of a ball. */
export class Box implements Core {
  readonly half: Vector;
  private readonly planes: Float64Array;

  constructor(half: Vector, dimension: 2 | 3) {
    this.half = half;
    const { x, y, z } = half;
    const planes = [...capPlanes(y), 1, 0, 0, x, -1, 0, 0, x, 0, 0, 1, z, 0, 0, -1, z];
    this.planes = Float64Array.from(planes.slice(0, 8 * dimension));
  }

  support(direction: Vector, out: Vector): void {
    const { x, y, z } = this.half;
    out.x = direction.x < 0 ? -x : x;
    out.y = direction.y < 0 ? -y : y;
    out.z = direction.z < 0 ? -z : z;
  }

  clip(span: Span, convex: Convex): boolean {
    if (convex.radius > 0) return false;
    span.clipPlanes(this.planes);
    return true;
  }
}

/** A segment along Y, which may be a point. */
export class Spine implements Core {
  private readonly halfHeight: number;
  private readonly caps: Float64Array;

  constructor(halfHeight: number) {
    this.halfHeight = halfHeight;
    this.caps = capPlanes(halfHeight);
  }

  support(direction: Vector, out: Vector): void {
    out.set(0, direction.y < 0 ? -this.halfHeight : this.halfHeight, 0);
  }

  clip(span: Span, convex: Convex): boolean {
    if (convex.radius === 0) return false;
    if (this.halfHeight === 0) {
      span.setRound(ORIGIN, ALL_AXES, convex);
      return true;
    }
    span.setRound(ORIGIN, ACROSS_Y, convex);
    if (span.enter > span.exit) return true;
    span.clipPlanes(this.caps);
    if (span.enter > span.exit) span.empty();
    piece.origin.copy(span.origin);
    piece.direction.copy(span.direction);
    for (let side = -1; side <= 1; side += 2) {
      piece.setRound(center.set(0, side * this.halfHeight, 0), ALL_AXES, convex);
      span.include(piece);
    }
    return true;
  }
}

export const POINT: Convex = new Convex(new Spine(0));
