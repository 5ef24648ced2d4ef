// Quickhull (Barber, Dobkin and Huhdanpaa) on exact orientation tests, so no input can tangle it.
import { orient3d } from 'robust-predicates';

/** A triangle of the hull, counter-clockwise from outside. */
export class Facet {
  readonly corners: [number, number, number];
  /** `neighbors[i]` lies across the edge from corner i to the next. */
  readonly neighbors: Facet[] = [this, this, this];
  alive: boolean = true;
  /** The points above the facet, as a linked list that starts with the highest. */
  firstAbove: number = -1;
  highest: number = 0;
  /** The face that it is merged into. */
  face: number = -1;
  /** How often it was in a region that could not be merged. */
  failures: number = 0;

  constructor(a: number, b: number, c: number) {
    this.corners = [a, b, c];
  }
}

class Quickhull {
  readonly facets: Facet[] = [];
  private readonly points: Float64Array;
  private readonly nextAbove: Int32Array;
  /** For each point on the horizon, the new facet whose base starts there. */
  private readonly startingAt: Facet[];

  constructor(points: Float64Array, [a, b, c, d]: readonly number[]) {
    this.points = points;
    this.nextAbove = new Int32Array(points.length / 3);
    this.startingAt = new Array(points.length / 3);
    // Two facets back to back make a closed surface, which the fourth corner blows up into a tetrahedron.
    const [front, back] = [new Facet(a, b, c), new Facet(a, c, b)];
    front.neighbors.fill(back);
    back.neighbors.fill(front);
    this.facets.push(front, back);
    this.raise(this.height(front, d) > 0 ? front : back, d);
    const start = this.facets.filter((facet) => facet.alive);
    for (let point = 0; point < this.nextAbove.length; point++) this.assign(point, start, 0);
    for (let i = 0; i < this.facets.length; i++) {
      const facet = this.facets[i];
      if (facet.alive && facet.firstAbove >= 0) this.raise(facet, facet.firstAbove);
    }
  }

  /** Has the exact sign of the point's height above the facet, and grows with it. */
  private height({ corners }: Facet, point: number): number {
    const p = this.points;
    const a = 3 * corners[0];
    const b = 3 * corners[1];
    const c = 3 * corners[2];
    const d = 3 * point;
    // biome-ignore format: a point to a group
    return -orient3d(p[a], p[a + 1], p[a + 2],  p[b], p[b + 1], p[b + 2],  p[c], p[c + 1], p[c + 2],  p[d], p[d + 1], p[d + 2]);
  }

  /** Files a point under the first facet from `start` on that it is above. If there is none, it is inside for good. */
  private assign(point: number, facets: readonly Facet[], start: number): void {
    for (let i = start; i < facets.length; i++) {
      const facet = facets[i];
      const height = this.height(facet, point);
      if (height <= 0) continue;
      if (height > facet.highest) {
        facet.highest = height;
        this.nextAbove[point] = facet.firstAbove;
        facet.firstAbove = point;
      } else {
        this.nextAbove[point] = this.nextAbove[facet.firstAbove];
        this.nextAbove[facet.firstAbove] = point;
      }
      return;
    }
  }

  /** Replaces all facets that see `apex` with a cone from their horizon to it. */
  private raise(seed: Facet, apex: number): void {
    const { facets, startingAt } = this;
    const firstNew = facets.length;
    const visible = [seed];
    seed.alive = false;
    for (const facet of visible) {
      for (let edge = 0; edge < 3; edge++) {
        const neighbor = facet.neighbors[edge];
        if (!neighbor.alive) continue;
        if (this.height(neighbor, apex) > 0) {
          neighbor.alive = false;
          visible.push(neighbor);
          continue;
        }
        const [from, to] = [facet.corners[edge], facet.corners[(edge + 1) % 3]];
        const side = new Facet(from, to, apex);
        side.neighbors[0] = neighbor;
        neighbor.neighbors[neighbor.corners.indexOf(to)] = side;
        startingAt[from] = side;
        facets.push(side);
      }
    }
    for (let i = firstNew; i < facets.length; i++) {
      const next = startingAt[facets[i].corners[1]];
      facets[i].neighbors[1] = next;
      next.neighbors[2] = facets[i];
    }
    for (const facet of visible) {
      for (let point = facet.firstAbove; point >= 0; ) {
        const next = this.nextAbove[point];
        if (point !== apex) this.assign(point, facets, firstNew);
        point = next;
      }
    }
  }
}

/** The exact hull of points, four of which, `start`, are known not to lie in one plane. */
export function hullTriangles(points: Float64Array, start: readonly number[]): Facet[] {
  return new Quickhull(points, start).facets.filter((facet) => facet.alive);
}
