import { ORIGIN, Vector } from '../base/vector.js';
import type { Gap } from '../convex/gap.js';
import type { Convex, Core } from '../forms/convex.js';
import { ACROSS_Y, capPlanes, type Span } from '../forms/span.js';

const outward = new Vector();
const edge = new Vector();

/** A solid that is round about Y and has a rim. */
export abstract class Revolved implements Core {
  readonly halfHeight: number;
  readonly radius: number;
  protected readonly caps: Float64Array;
  /** The corners of the half of its outline at x ≥ 0, counter-clockwise from the middle of the base. */
  private readonly profile: readonly Vector[];

  constructor(halfHeight: number, radius: number, topRadius: number) {
    this.halfHeight = halfHeight;
    this.radius = radius;
    this.caps = capPlanes(halfHeight);
    const base = [new Vector(0, -halfHeight), new Vector(radius, -halfHeight)];
    this.profile = [...base, new Vector(topRadius, halfHeight), new Vector(0, halfHeight)];
  }

  abstract support(direction: Vector, out: Vector): void;
  abstract clip(span: Span, convex: Convex): boolean;

  /** Works in the half-plane through the axis and the point. */
  nearest(point: Vector, gap: Gap): boolean {
    if (this.radius === 0 || this.halfHeight === 0) return false;
    const { profile } = this;
    const { normal, point1 } = gap;
    const across = outward.set(point.x, 0, point.z).length();
    if (!outward.normalize()) outward.set(1, 0, 0);
    let inside = true;
    let atCorner = false;
    gap.dist = Infinity;
    for (let i = 0; i < 3; i++) {
      if (profile[i].equals(profile[i + 1])) continue;
      const length = edge.setDifference(profile[i + 1], profile[i]).length();
      edge.normalize();
      const along = (across - profile[i].x) * edge.x + (point.y - profile[i].y) * edge.y;
      const height = (across - profile[i].x) * edge.y - (point.y - profile[i].y) * edge.x;
      const share = Math.max(0, Math.min(length, along));
      const distance = Math.sqrt(height * height + (along - share) * (along - share));
      if (height > 0) inside = false;
      if (distance >= gap.dist) continue;
      gap.dist = distance;
      atCorner = share !== along;
      point1.copy(profile[i]).addScaled(edge, share);
      normal.set(edge.y, -edge.x, 0);
    }
    if (inside) gap.dist = -gap.dist;
    else if (atCorner && edge.set(across - point1.x, point.y - point1.y, 0).normalize()) normal.copy(edge);
    point1.set(outward.x * point1.x, point1.y, outward.z * point1.x);
    normal.set(outward.x * normal.x, normal.y, outward.z * normal.x);
    return true;
  }

  /** The support point of the rim, at y = 0. Straight along the axis it is the centre. */
  protected rim(direction: Vector, out: Vector): void {
    out.set(direction.x, 0, direction.z).normalize();
    out.setScaled(out, this.radius);
  }
}

export class CylinderCore extends Revolved {
  support(direction: Vector, out: Vector): void {
    this.rim(direction, out);
    out.y = direction.y < 0 ? -this.halfHeight : this.halfHeight;
  }

  clip(span: Span, convex: Convex): boolean {
    if (convex.radius > 0 || this.radius === 0) return false;
    span.setRound(ORIGIN, ACROSS_Y, this);
    span.clipPlanes(this.caps);
    return true;
  }
}

const tip = new Vector();

export class ConeCore extends Revolved {
  support(direction: Vector, out: Vector): void {
    this.rim(direction, out);
    out.y = -this.halfHeight;
    tip.set(0, this.halfHeight, 0);
    if (tip.dot(direction) > out.dot(direction)) out.copy(tip);
  }

  clip(): boolean {
    return false;
  }
}
