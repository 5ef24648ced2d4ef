import { Vector } from '../base/vector.js';
import { ROUNDING } from '../convex/tolerances.js';
import type { Convex } from './convex.js';
import { Polytope } from './polytope.js';
import type { Span } from './span.js';

/** A ray nearer than this sine to a facet's plane is left to GJK, which can meet it edge on. */
const EDGE_ON = 1e-7;

const a = new Vector();
const ab = new Vector();
const ac = new Vector();
const normal = new Vector();
const swept = new Vector();

/** A triangle, or a segment that repeats its second corner. Rays hit a 3D triangle or a 2D segment in closed form. */
export class Facet extends Polytope {
  dimension: number;

  constructor(points: Float64Array, dimension: number) {
    super(points);
    this.dimension = dimension;
  }

  /** Möller and Trumbore's test, with a margin for rounding so that no ray slips between two facets. */
  override clip(span: Span, convex: Convex): boolean {
    if (convex.radius > 0) return false;
    const { points } = this;
    const { direction } = span;
    a.load(points, 0, 3);
    ab.setDifference(ab.load(points, 1, 3), a);
    ac.setDifference(ac.load(points, 2, 3), a);
    if (this.dimension === 2) {
      if (!ab.equals(ac)) return false;
      // The segment becomes the base of an upright triangle.
      ac.set(0, 0, ab.largest());
    }
    const rate = normal.setCross(ab, ac).dot(direction);
    if (Math.abs(rate) <= EDGE_ON * ab.largest() * ac.largest()) return false;
    const reach = a.largest() + span.origin.largest();
    swept.setCross(a.setDifference(a, span.origin), direction);
    const towardB = swept.dot(ac) / rate;
    const towardC = -swept.dot(ab) / rate;
    const size = ab.largest() + ac.largest();
    const margin = (ROUNDING * (reach + size) * size) / Math.abs(rate);
    if (towardB < -margin || towardC < -margin || towardB + towardC > 1 + margin) span.empty();
    else {
      const height = normal.dot(a);
      span.enter = Math.abs(height) <= ROUNDING * reach * normal.largest() ? 0 : height / rate;
      span.exit = span.enter;
      span.enterNormal.setScaled(normal, -Math.sign(rate));
    }
    return true;
  }
}
