import { Vector } from '../base/vector.js';
import type { Difference } from './difference.js';
import type { Gap } from './gap.js';
import { Vertex } from './simplex.js';
import { DEPTH_CONVERGED, MOST_EPA_STEPS } from './tolerances.js';

/** A corner of the polygon, and the edge from it to the next, counter-clockwise. */
class Corner {
  readonly vertex: Vertex = new Vertex();
  next: Corner = this;
  previous: Corner = this;
  readonly normal: Vector = new Vector();
  distance: number = 0;

  join(next: Corner): void {
    const from = this.vertex.point;
    const to = next.vertex.point;
    this.next = next;
    next.previous = this;
    const { normal } = this;
    normal.x = to.y - from.y;
    normal.y = from.x - to.x;
    this.distance = normal.normalize() ? normal.x * from.x + normal.y * from.y : Infinity;
  }

  /** Whether the edge must give way to a new corner. */
  sees({ point }: Vertex): boolean {
    return this.normal.dot(point) > this.distance;
  }
}

const corners: Corner[] = [];

function cornerAt(index: number): Corner {
  if (index === corners.length) corners.push(new Corner());
  return corners[index];
}

/**
 * EPA in 2D, from a triangle around the origin. Sets the normal and distance of `gap` and leaves the nearest edge in the
 * simplex. False if it ran out of steps, and has only set the best way out that it saw.
 */
export function expandPolygon(difference: Difference, gap: Gap): boolean {
  const { simplex } = difference;
  const a = simplex.vertices[0].point;
  const b = simplex.vertices[1].point;
  const c = simplex.vertices[2].point;
  const clockwise = (b.x - a.x) * (c.y - a.y) < (b.y - a.y) * (c.x - a.x);
  for (let i = 0; i < 3; i++) cornerAt(i).vertex.copy(simplex.vertices[clockwise ? 2 - i : i]);
  for (let i = 0; i < 3; i++) corners[i].join(corners[(i + 1) % 3]);
  gap.dist = -Infinity;
  for (let count = 3, start = corners[0]; count < MOST_EPA_STEPS; count++) {
    let nearest = start;
    for (let corner = start.next; corner !== start; corner = corner.next) {
      if (corner.distance < nearest.distance) nearest = corner;
    }
    const added = cornerAt(count);
    difference.support(nearest.normal, added.vertex);
    const depth = difference.extent;
    const converged = depth - nearest.distance <= DEPTH_CONVERGED * depth + 4 * difference.noise;
    if (converged || -depth > gap.dist) {
      gap.dist = -depth;
      gap.normal.copy(nearest.normal);
    }
    if (converged) {
      settle(difference, nearest);
      return true;
    }
    // GJK's first corners need not be on the boundary, so the new one may hide more than one edge.
    let from = nearest;
    let to = nearest.next;
    while (from.previous !== to && from.previous.sees(added.vertex)) from = from.previous;
    while (to.next !== from && to.sees(added.vertex)) to = to.next;
    from.join(added);
    added.join(to);
    start = added;
  }
  return false;
}

/** Leaves in the simplex the edge under the origin, which may be `nearest` or one in line with it. */
function settle({ simplex }: Difference, nearest: Corner): void {
  const { x, y } = nearest.normal;
  let edge = nearest;
  while (x * edge.vertex.point.y > y * edge.vertex.point.x && edge.previous.normal.dot(nearest.normal) > 0.5) {
    edge = edge.previous;
  }
  while (x * edge.next.vertex.point.y < y * edge.next.vertex.point.x && edge.next.normal.dot(nearest.normal) > 0.5) {
    edge = edge.next;
  }
  simplex.vertices[0].copy(edge.vertex);
  simplex.vertices[1].copy(edge.next.vertex);
  simplex.count = 2;
  simplex.solve();
}
