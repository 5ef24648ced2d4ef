// The exact moments of a rounded polyhedron, by Steiner's decomposition: the core, a slab on each face, a wedge of a
// cylinder on each edge and a sector of a ball on each corner.
import { atan2 } from '../../math/index.js';
import type { Moments } from '../base/moments.js';
import { mean, unflatten } from '../base/points.js';
import { Vector } from '../base/vector.js';
import { ALL_AXES } from '../forms/span.js';
import { loopNormal } from './hull/faces.js';
import type { Polyhedron } from './hull/polyhedron.js';
import { polyhedronMoments } from './mass.js';

const difference = (a: Vector, b: Vector): Vector => new Vector().setDifference(a, b);
const cross = (a: Vector, b: Vector): Vector => new Vector().setCross(a, b);
const angleBetween = (a: Vector, b: Vector): number => atan2(cross(a, b).length(), a.dot(b));

function addSlab(moments: Moments, corners: readonly Vector[], normal: Vector, r: number): void {
  const area = cross(difference(corners[1], corners[0]), difference(corners[2], corners[0])).dot(normal) / 2;
  moments.addSimplex(area * r, corners);
  moments.addLean((area * r * r) / 2, normal, mean(corners));
  moments.addOuter((area * r * r * r) / 3, normal, normal);
}

/** Adds the wedge that turns by `angle` about the edge from `a` to `b`, from normal `left` to normal `right`. */
function addWedge(moments: Moments, a: Vector, b: Vector, left: Vector, right: Vector, angle: number, r: number): void {
  const along = difference(b, a);
  const length = along.length();
  along.normalize();
  const [leftTangent, rightTangent] = [cross(along, left), cross(along, right)];
  const r4 = r * r * r * r;
  moments.addSimplex((length * r * r * angle) / 2, [a, b]);
  moments.addLean((length * r * r * r) / 3, difference(leftTangent, rightTangent), mean([a, b]));
  moments.squares.addScaled(ALL_AXES, (length * r4 * angle) / 8);
  moments.addOuter((-length * r4 * angle) / 8, along, along);
  moments.addOuter((length * r4) / 8, left, leftTangent);
  moments.addOuter((-length * r4) / 8, right, rightTangent);
  // Each side of a corner's sector adds half its angle, along the edge, to the sector's ∫ n.
  moments.addLean((-r4 * angle) / 8, along, a);
  moments.addLean((r4 * angle) / 8, along, b);
}

export function roundedMoments(core: Polyhedron, r: number): Moments {
  const { vertices, faces } = core;
  const moments = polyhedronMoments(core);
  const points = unflatten(vertices, 3);
  const solidAngles = points.map(() => (points.length === 1 ? 4 : 2) * Math.PI);
  const normalsByEdge = new Map<number, Vector>();
  if (points.length === 2) addWedge(moments, points[0], points[1], new Vector(), new Vector(), 2 * Math.PI, r);
  for (const face of faces) {
    const normal = loopNormal(vertices, face, new Vector());
    normal.normalize();
    face.forEach((corner, i) => {
      const next = face[(i + 1) % face.length];
      const [before, a, b] = [points[face[(i + face.length - 1) % face.length]], points[corner], points[next]];
      if (i > 1) addSlab(moments, [points[face[0]], before, a], normal, r);
      solidAngles[corner] -= angleBetween(difference(before, a), difference(b, a));
      const other = normalsByEdge.get(next * points.length + corner);
      if (other) addWedge(moments, a, b, normal, other, angleBetween(normal, other), r);
      else normalsByEdge.set(corner * points.length + next, normal);
    });
  }
  for (let i = 0; i < points.length; i++) moments.addPoint((solidAngles[i] * r * r * r) / 3, points[i]);
  // The sectors make up one whole ball.
  moments.squares.addScaled(ALL_AXES, (4 * Math.PI * r * r * r * r * r) / 15);
  return moments;
}
