// Merges the triangles of an exact hull into convex faces, and drops the points that are not corners.
import { Vector } from '../../base/vector.js';
import type { Facet } from './triangles.js';

/** A region that is not convex is tried again at an eighth of the tolerance, and after this many tries left unmerged. */
const MOST_FAILURES = 4;

const a = new Vector();
const b = new Vector();
const c = new Vector();

/** Sets `out` to the normal of a loop of points, at the length of twice its area. */
export function loopNormal(points: Float64Array, loop: readonly number[], out: Vector): Vector {
  out.set(0, 0, 0);
  a.load(points, loop[0], 3);
  for (let i = 2; i < loop.length; i++) {
    b.setDifference(b.load(points, loop[i - 1], 3), a);
    c.setDifference(c.load(points, loop[i], 3), a);
    out.add(b.setCross(b, c));
  }
  return out;
}

/** Claims for `face` the free facets that join `seed` and lie within `tolerance` of its plane. */
function flood(points: Float64Array, seed: Facet, face: number, normal: Vector, tolerance: number): Facet[] {
  a.load(points, seed.corners[0], 3);
  const inPlane = (corner: number): boolean =>
    Math.abs(b.setDifference(b.load(points, corner, 3), a).dot(normal)) <= tolerance;
  const region = [seed];
  seed.face = face;
  for (const facet of region) {
    for (const neighbor of facet.neighbors) {
      if (neighbor.face >= 0 || !neighbor.corners.every(inPlane)) continue;
      neighbor.face = face;
      region.push(neighbor);
    }
  }
  return region;
}

/** The boundary of a region, or null unless that is one simple loop. */
function boundary(region: readonly Facet[]): number[] | null {
  const next = new Map<number, number>();
  for (const { corners, neighbors, face } of region) {
    for (let edge = 0; edge < 3; edge++) {
      if (neighbors[edge].face === face) continue;
      if (next.has(corners[edge])) return null;
      next.set(corners[edge], corners[(edge + 1) % 3]);
    }
  }
  const [start] = next.keys();
  const loop = [start];
  for (let corner = next.get(start); corner !== undefined && corner !== start; corner = next.get(corner)) {
    loop.push(corner);
  }
  return loop.length === next.size ? loop : null;
}

/** Whether no point of the loop is more than `tolerance` inside the line between its neighbours. */
function isConvex(points: Float64Array, loop: readonly number[], normal: Vector, tolerance: number): boolean {
  return loop.every((corner, i) => {
    a.load(points, loop[(i + loop.length - 1) % loop.length], 3);
    b.setDifference(b.load(points, corner, 3), a);
    c.setDifference(c.load(points, loop[(i + 1) % loop.length], 3), a);
    return b.setCross(b, c).dot(normal) >= -tolerance * c.length();
  });
}

/** Shrinks to a point each edge that is no longer than `tolerance`, as near-repeats of a corner leave. */
function collapseEdges(points: Float64Array, loops: readonly number[][], tolerance: number): number[][] {
  const merged = new Uint32Array(points.length / 3).map((_, i) => i);
  const find = (corner: number): number => {
    let root = corner;
    for (; merged[root] !== root; root = merged[root]) merged[root] = merged[merged[root]];
    return root;
  };
  for (const loop of loops) {
    loop.forEach((corner, i) => {
      const [from, to] = [find(corner), find(loop[(i + 1) % loop.length])];
      if (a.setDifference(a.load(points, from, 3), b.load(points, to, 3)).length() <= tolerance) merged[to] = from;
    });
  }
  return loops
    .map((loop) => loop.map(find).filter((corner, i, all) => corner !== all[(i + 1) % all.length]))
    .filter((loop) => loop.length > 2);
}

/** A corner is where three faces meet. Dropping the other points can empty a face, and so undo more corners. */
function keepCorners(loops: number[][], pointCount: number): number[][] {
  for (let faces = loops; ; ) {
    const meeting = new Uint32Array(pointCount);
    for (const face of faces) for (const corner of face) meeting[corner]++;
    if (!meeting.some((count) => count === 1 || count === 2)) return faces;
    faces = faces.map((face) => face.filter((corner) => meeting[corner] > 2)).filter((face) => face.length > 2);
  }
}

function isPolyhedron(faces: readonly number[][]): boolean {
  const corners = faces.flat();
  return new Set(corners).size - corners.length / 2 + faces.length === 2;
}

/** Faces as loops of indices into `points`, flat to within `tolerance`. */
export function mergeFaces(points: Float64Array, facets: readonly Facet[], tolerance: number): number[][] {
  const normal = new Vector();
  const areas = facets.map(({ corners }) => loopNormal(points, corners, normal).length());
  const loops: number[][] = [];
  // Large triangles go first, since their planes are the best known.
  for (const index of Array.from(facets.keys()).sort((i, j) => areas[j] - areas[i])) {
    const seed = facets[index];
    if (seed.face >= 0) continue;
    loopNormal(points, seed.corners, normal).normalize();
    while (seed.face < 0) {
      const reach = seed.failures < MOST_FAILURES ? tolerance / (1 << (3 * seed.failures)) : -1;
      const region = flood(points, seed, loops.length, normal, reach);
      const loop = region.length > 1 ? boundary(region) : seed.corners;
      if (loop && (region.length === 1 || isConvex(points, loop, normal, 4 * tolerance))) loops.push(loop);
      else {
        for (const facet of region) facet.face = -1;
        for (const facet of region) facet.failures++;
      }
    }
  }
  const faces = keepCorners(collapseEdges(points, loops, 2 * tolerance), points.length / 3);
  return isPolyhedron(faces) ? faces : facets.map(({ corners }) => corners);
}
