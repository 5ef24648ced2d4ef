import { ORIGIN, Vector } from '../base/vector.js';
import type { Convex, Core } from '../forms/convex.js';
import { ACROSS_Y, capPlanes, type Span } from '../forms/span.js';

/** A solid that is round about Y and has a rim. */
export abstract class Revolved implements Core {
  readonly halfHeight: number;
  readonly radius: number;
  protected readonly caps: Float64Array;

  constructor(halfHeight: number, radius: number) {
    this.halfHeight = halfHeight;
    this.radius = radius;
    this.caps = capPlanes(halfHeight);
  }

  abstract support(direction: Vector, out: Vector): void;
  abstract clip(span: Span, convex: Convex): boolean;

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
