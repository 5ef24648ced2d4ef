import { MOST_PARTS } from '../base/limits.js';
import { flatten, readPoints, unflatten } from '../base/points.js';
import type { Stretch } from '../base/stretch.js';
import { ROUNDING } from '../convex/tolerances.js';
import { Convex } from '../forms/convex.js';
import { hullCore } from '../forms/polytope.js';
import { convexOutline } from '../outline.js';
import { samplePoints } from '../support.js';
import { edgeNormal, quadrantDirections } from './mass.js';
import { Primitive, type Shape } from './shape.js';
import { type Points, space } from './space.js';

/** It goes on until no point is dropped, so that a hull made from its own corners is the same hull. */
function cornersOf(points: Float64Array): Float64Array {
  const largest = points.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const loop = convexOutline(points, (ROUNDING / 4) * largest);
  const corners = Float64Array.from(loop.flatMap((index) => [points[2 * index], points[2 * index + 1]]));
  return corners.length < points.length ? cornersOf(corners) : corners;
}

/** The smallest convex shape around some points, which may repeat or lie in a line. */
export class ConvexHull extends Primitive {
  override readonly kind = 'convexHull';
  /** The corners, as x, y, counter-clockwise. */
  readonly vertices: Float64Array;

  constructor(points: Points) {
    super();
    this.vertices = cornersOf(readPoints(space, points, 'points', 1, MOST_PARTS));
  }

  /** @internal */
  override stretched(stretch: Stretch): Shape {
    return new ConvexHull(stretch.points(this.vertices));
  }

  /** @internal */
  protected override createForm(): Convex {
    const corners = unflatten(this.vertices, 2);
    const planes = corners.flatMap((corner, i) => {
      const normal = edgeNormal(corner, corners[(i + 1) % corners.length]);
      return [normal.x, normal.y, 0, normal.dot(corner)];
    });
    const loop = Array.from(corners.keys());
    const sides = corners.length > 2 ? Float64Array.from(planes) : null;
    return new Convex(hullCore(flatten(corners, 3), sides, () => [loop, loop.toReversed()]));
  }
}

/** @internal A hull close to a stretched convex shape, with 64 sides to a full turn. */
export function stretchedHull(shape: Shape, stretch: Stretch): ConvexHull {
  return new ConvexHull(stretch.points(samplePoints(shape.form as Convex, quadrantDirections(16), 2)));
}
