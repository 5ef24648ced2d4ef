// The moments of 2D regions.
import { atan2, cos, sin } from '../../math/index.js';
import { Moments } from '../base/moments.js';
import { mean, unflatten } from '../base/points.js';
import { Vector } from '../base/vector.js';
import { Convex } from '../forms/convex.js';
import { UserCore } from '../forms/opaque.js';
import { Polytope } from '../forms/polytope.js';
import { convexOutline, turn } from '../outline.js';
import { samplePoints } from '../support.js';

/** Unit directions over one quadrant, `steps` to the quarter turn. */
export function quadrantDirections(steps: number): Vector[] {
  const angles = Array.from({ length: steps }, (_, i) => (i / steps) * (Math.PI / 2));
  return [...angles.map((angle) => new Vector(cos(angle), sin(angle))), new Vector(0, 1)];
}

/** The outward unit normal of a counter-clockwise edge. */
export function edgeNormal(from: Vector, to: Vector): Vector {
  const normal = new Vector(to.y - from.y, from.x - to.x);
  normal.normalize();
  return normal;
}

/** The moments of triangles, whichever way each winds. */
export function triangleMoments(vertices: Float64Array, indices: ArrayLike<number>): Moments {
  const corners = [new Vector(), new Vector(), new Vector()];
  const moments = new Moments(corners[0].load(vertices, indices[0], 2));
  for (let i = 0; i < indices.length; i += 3) {
    for (let k = 0; k < 3; k++) corners[k].load(vertices, indices[i + k], 2);
    moments.addSimplex(Math.abs(turn(vertices, indices[i], indices[i + 1], indices[i + 2])) / 2, corners);
  }
  return moments;
}

/** Adds the rounding of a polygon: a strip along each edge, and a sector of a disc at each corner. */
function addRounding(moments: Moments, corners: readonly Vector[], r: number): void {
  corners.forEach((corner, i) => {
    const next = corners[(i + 1) % corners.length];
    const normal = edgeNormal(corner, next);
    const edge = new Vector().setDifference(next, corner);
    const length = edge.length();
    moments.addSimplex(length * r, [corner, next]);
    moments.addLean((length * r * r) / 2, normal, new Vector().copy(corner).addScaled(edge, 0.5));
    moments.addOuter((length * r * r * r) / 3, normal, normal);

    const before = edgeNormal(corners[(i + corners.length - 1) % corners.length], corner);
    const bend = atan2(Math.abs(before.x * normal.y - before.y * normal.x), before.dot(normal));
    moments.addPoint(((corners.length === 1 ? 2 * Math.PI : bend) * r * r) / 2, corner);
    moments.addLean((r * r * r) / 3, new Vector(normal.y - before.y, before.x - normal.x), corner);
  });
  // The sectors make up one whole disc.
  moments.squares.addScaled(new Vector(1, 1), (Math.PI * r * r * r * r) / 4);
}

/** The moments of a convex shape: exact for a built-in one, and from 4,096 support points for a user's. */
export function convexMoments({ core, radius }: Convex): Moments {
  const points =
    core instanceof Polytope
      ? core.points.filter((_, i) => i % 3 < 2)
      : samplePoints(new Convex(core), quadrantDirections(core instanceof UserCore ? 1024 : 1), 2);
  const all = unflatten(points, 2);
  const loop = convexOutline(points, 0);
  const corners = loop.map((index) => all[index]);
  const moments = new Moments(mean(corners));
  for (let i = 2; i < loop.length; i++) {
    moments.addSimplex(turn(points, loop[0], loop[i - 1], loop[i]) / 2, [corners[0], corners[i - 1], corners[i]]);
  }
  if (radius > 0) addRounding(moments, corners, radius);
  return moments;
}
