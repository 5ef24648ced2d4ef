// The depth of an overlap, by van den Bergen's expanding polytope algorithm. This is the part that both dimensions share.
import { Vector } from '../base/vector.js';
import type { Difference } from './difference.js';
import { expandPolygon } from './expand-polygon.js';
import { expandPolyhedron } from './expand-polyhedron.js';
import type { Gap } from './gap.js';
import { EXACT, runGjk } from './gjk.js';
import { triangleNormal, Vertex } from './simplex.js';
import { CONVERGED } from './tolerances.js';

const opposite = new Vertex();
const reversed = new Vector();
const home = new Vector();

/**
 * Grows GJK's last simplex to a triangle in 2D or a tetrahedron in 3D. False if it meets a direction in which the
 * difference ends at the origin: the cores then touch, or are flat as two crossing segments are, and that is the normal.
 */
function inflate(difference: Difference, dimension: number, normal: Vector): boolean {
  const { simplex } = difference;
  const { vertices, weights } = simplex;
  while (simplex.count <= dimension) {
    if (simplex.count === 1) normal.set(0, 1, 0);
    else if (simplex.count === 2 || !triangleNormal(vertices[0].point, vertices[1].point, vertices[2].point, normal)) {
      normal.setPerpendicular(reversed.setDifference(vertices[1].point, vertices[0].point));
    }
    const vertex = vertices[simplex.count];
    difference.support(normal, vertex);
    const ahead = difference.extent;
    difference.support(reversed.setNegated(normal), opposite);
    const behind = difference.extent;
    if (Math.min(ahead, behind) <= 4 * difference.noise) {
      if (behind < ahead - difference.noise) normal.copy(reversed);
      return false;
    }
    if (behind > ahead) vertex.copy(opposite);
    weights[simplex.count++] = 0;
  }
  return true;
}

const MOST_DESCENTS = 16;

/** Improves a way out: lift the second shape just clear along it, and take the normal of the closest points there. */
function descend(difference: Difference, gap: Gap): void {
  home.copy(difference.offset);
  for (let step = 0; step < MOST_DESCENTS; step++) {
    const before = gap.dist;
    reversed.copy(gap.normal);
    difference.offset.addScaled(gap.normal, 1e8 * difference.noise - before);
    if (runGjk(difference, EXACT, gap) !== 'closestPoints') gap.normal.copy(reversed);
    difference.offset.copy(home);
    difference.support(gap.normal, opposite);
    gap.dist = -difference.extent;
    if (gap.dist - before <= -CONVERGED * before) break;
  }
}

/** Fills `gap` with the shortest way to part two cores, after GJK has found that they meet. */
export function penetrate(difference: Difference, dimension: number, gap: Gap): void {
  if (!inflate(difference, dimension, gap.normal)) gap.dist = 0;
  else if (!(dimension === 2 ? expandPolygon(difference, gap) : expandPolyhedron(difference, gap))) {
    descend(difference, gap);
  }
  if (gap.dist > -difference.noise) gap.dist = 0;
  difference.witness(gap);
}
