import earcut, { deviation } from 'earcut';
import { DunlinError, invalid } from '../../errors/index.js';
import { IDENTITY } from '../base/frame.js';
import { MOST_POLYGON_POINTS } from '../base/limits.js';
import type { Moments } from '../base/moments.js';
import { flatten, readPoints, unflatten } from '../base/points.js';
import type { Stretch } from '../base/stretch.js';
import { Assembly } from '../forms/composite.js';
import { turn } from '../outline.js';
import { ConvexHull } from './convex-hull.js';
import { findCrossing } from './crossing.js';
import { mergeTriangles } from './decomposition.js';
import { chainEdges, edgeMesh } from './edges.js';
import { triangleMoments } from './mass.js';
import { Shape } from './shape.js';
import { type Points, space } from './space.js';

/** The loop counter-clockwise, without points that repeat the one before. */
function tidyLoop(given: Float64Array): Float64Array {
  const points = unflatten(given, 2).filter((point, i, all) => i === 0 || !point.equals(all[i - 1]));
  if (points.length > 1 && points[0].equals(points[points.length - 1])) points.pop();
  let area = 0;
  for (let i = 2; 2 * i < given.length; i++) area += turn(given, 0, i - 1, i);
  return flatten(area < 0 ? points.reverse() : points, 2);
}

/** A filled outline, which may be concave and wind either way, but may not cross itself. */
export class Polygon extends Shape {
  override readonly kind = 'polygon';
  /** x, y for each corner, counter-clockwise. */
  readonly vertices: Float64Array;
  readonly #triangles: number[];
  #convexParts: readonly ConvexHull[] | null = null;

  constructor(points: Points) {
    super();
    const given = readPoints(space, points, 'points', 3, MOST_POLYGON_POINTS);
    const crossing = findCrossing(given);
    if (crossing) {
      const edges = `the edges from points ${crossing[0]} and ${crossing[1]} do`;
      throw new DunlinError('INVALID_ARGUMENT', `points must be an outline that does not cross itself, but ${edges}`);
    }
    this.vertices = tidyLoop(given);
    // The triangulator's arithmetic is not exact, so it works from the first corner and not from a distant origin.
    const relative = this.vertices.map((value, i) => value - this.vertices[i % 2]);
    this.#triangles = earcut(relative);
    if (this.#triangles.length === 0) throw invalid('points', 'an outline with some area', points);
    if (!(deviation(relative, null, 2, this.#triangles) < 1e-6)) {
      throw invalid('points', 'an outline that does not cross itself', points);
    }
  }

  /** @internal A few convex pieces that fill the polygon. */
  get convexParts(): readonly ConvexHull[] {
    const { vertices } = this;
    this.#convexParts ??= mergeTriangles(vertices, this.#triangles).map(
      (loop) => new ConvexHull(loop.flatMap((index) => [vertices[2 * index], vertices[2 * index + 1]])),
    );
    return this.#convexParts;
  }

  /** @internal */
  override stretched(stretch: Stretch): Shape {
    return new Polygon(stretch.points(this.vertices));
  }

  /** @internal */
  protected override createForm(): Assembly {
    const { vertices, convexParts } = this;
    const assembly = new Assembly(convexParts, new Array(convexParts.length).fill(IDENTITY));
    return assembly.withOutline(() => edgeMesh(vertices, chainEdges(vertices.length / 2, true)));
  }

  /** @internal */
  protected override moments(): Moments {
    return triangleMoments(this.vertices, this.#triangles);
  }
}
