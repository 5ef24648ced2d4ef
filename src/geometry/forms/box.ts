import { ORIGIN, Vector } from '../base/vector.js';
import type { Gap } from '../convex/gap.js';
import { Convex, type Core } from './convex.js';
import { ACROSS_Y, ALL_AXES, capPlanes, Span } from './span.js';

const piece = new Span();
const center = new Vector();

/** A centred box. */
export class Box implements Core {
  private readonly half: Vector;
  private readonly flat: boolean;
  private readonly planes: Float64Array;

  constructor(half: Vector, dimension: 2 | 3) {
    this.half = half;
    this.flat = dimension === 2;
    const { x, y, z } = half;
    const planes = [...capPlanes(y), 1, 0, 0, x, -1, 0, 0, x, 0, 0, 1, z, 0, 0, -1, z];
    this.planes = Float64Array.from(planes.slice(0, 8 * dimension));
  }

  support(direction: Vector, out: Vector): void {
    const { x, y, z } = this.half;
    // No branches: they would be mispredicted half the time.
    out.x = x * (1 - 2 * +(direction.x < 0));
    out.y = y * (1 - 2 * +(direction.y < 0));
    out.z = z * (1 - 2 * +(direction.z < 0));
  }

  nearest({ x, y, z }: Vector, gap: Gap): boolean {
    const { half } = this;
    const { normal, point1 } = gap;
    point1.x = Math.max(-half.x, Math.min(half.x, x));
    point1.y = Math.max(-half.y, Math.min(half.y, y));
    point1.z = Math.max(-half.z, Math.min(half.z, z));
    gap.dist = normal.set(x - point1.x, y - point1.y, z - point1.z).length();
    if (normal.normalize()) return true;
    const outX = Math.abs(x) - half.x;
    const outY = Math.abs(y) - half.y;
    gap.dist = Math.max(outX, outY, this.flat ? -Infinity : Math.abs(z) - half.z);
    if (gap.dist === outY) normal.y = y < 0 ? -1 : 1;
    else if (gap.dist === outX) normal.x = x < 0 ? -1 : 1;
    else normal.z = z < 0 ? -1 : 1;
    point1.addScaled(normal, -gap.dist);
    return true;
  }

  clip(span: Span, convex: Convex): boolean {
    if (convex.radius > 0) return false;
    span.clipPlanes(this.planes);
    return true;
  }
}

/** A segment along Y: the core of a capsule, or with no length that of a ball. */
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

  nearest(point: Vector, gap: Gap): boolean {
    const { halfHeight } = this;
    gap.point1.set(0, Math.max(-halfHeight, Math.min(halfHeight, point.y)), 0);
    gap.dist = gap.normal.setDifference(point, gap.point1).length();
    if (!gap.normal.normalize()) gap.normal.set(halfHeight > 0 ? 1 : 0, halfHeight > 0 ? 0 : 1, 0);
    return true;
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
    // A ray that grazes the side enters through the plane of a cap, which is no part of the surface.
    this.fromSpine(span.enterNormal.copy(span.origin).addScaled(span.direction, span.enter));
    this.fromSpine(span.exitNormal.copy(span.origin).addScaled(span.direction, span.exit));
    return true;
  }

  private fromSpine(point: Vector): void {
    point.y -= Math.max(-this.halfHeight, Math.min(this.halfHeight, point.y));
  }
}

export const POINT: Convex = new Convex(new Spine(0));
