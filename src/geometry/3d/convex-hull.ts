import { MOST_PARTS } from '../base/limits.js';
import type { Moments } from '../base/moments.js';
import { readPoints } from '../base/points.js';
import type { Stretch } from '../base/stretch.js';
import { Convex } from '../forms/convex.js';
import { hullCore } from '../forms/polytope.js';
import { samplePoints } from '../support.js';
import { convexPolyhedron, exactLoops, facePlanes } from './hull/polyhedron.js';
import { octantDirections, polyhedronMoments } from './mass.js';
import { Primitive, type Shape } from './shape.js';
import { type Points, space } from './space.js';

/** The smallest convex shape around some points, which may repeat or lie in a line or a plane. */
export class ConvexHull extends Primitive {
  override readonly kind = 'convexHull';
  /** The corners, as x, y, z. */
  readonly vertices: Float64Array;
  /** Convex loops of corners, counter-clockwise from outside. A flat hull has two, and a segment or point none. */
  readonly faces: readonly (readonly number[])[];

  constructor(points: Points) {
    super();
    let given = readPoints(space, points, 'points', 1, MOST_PARTS);
    let hull = convexPolyhedron(given);
    // Points that are dropped affect the order of the faces. A hull made from its own corners must be the same hull.
    while (hull.vertices.length < given.length) {
      given = hull.vertices;
      hull = convexPolyhedron(given);
    }
    this.vertices = hull.vertices;
    this.faces = hull.faces;
  }

  /** @internal */
  override stretched(stretch: Stretch): Shape {
    return new ConvexHull(stretch.points(this.vertices));
  }

  /** @internal */
  protected override createForm(): Convex {
    return new Convex(hullCore(this.vertices, facePlanes(this), () => exactLoops(this)));
  }

  /** @internal */
  protected override moments(): Moments {
    return polyhedronMoments(this);
  }
}

/** @internal A hull close to a stretched convex shape, with 32 sides to a full turn. */
export function stretchedHull(shape: Shape, stretch: Stretch): ConvexHull {
  return new ConvexHull(stretch.points(samplePoints(shape.form as Convex, octantDirections(8), 3)));
}
