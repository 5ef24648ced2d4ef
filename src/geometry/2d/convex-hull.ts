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

/** The smallest convex shape around some points, which may repeat or lie in a line. */
export class ConvexHull extends Primitive {
  override readonly kind = 'convexHull';
  /** The corners, as x, y, counter-clockwise. */
  readonly vertices: Float64Array;

  constructor(points: Points) {
    super();
    const given = readPoints(space, points, 'points', 1, MOST_PARTS);
    const largest = given.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    const loop = convexOutline(given, (ROUNDING / 4) * largest);
    this.vertices = Float64Array.from(loop.flatMap((index) => [given[2 * index], given[2 * index + 1]]));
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
