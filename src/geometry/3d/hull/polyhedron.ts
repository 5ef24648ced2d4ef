import { Bounds } from '../../base/bounds.js';
import { IDENTITY } from '../../base/frame.js';
import { store } from '../../base/points.js';
import { Vector } from '../../base/vector.js';
import { ROUNDING } from '../../convex/tolerances.js';
import { convexOutline } from '../../outline.js';
import { loopNormal, mergeFaces } from './faces.js';
import { hullTriangles } from './triangles.js';

export interface Polyhedron {
  readonly vertices: Float64Array;
  readonly faces: readonly (readonly number[])[];
}

/** Of the hull's length: triangles this near one plane are one face. It covers points that were stored as f32. */
const COPLANAR = 3e-7;
/** Of its thickness: the most that merging may take from a thin hull. */
const THIN_COPLANAR = 1e-4;

/** Up to four points that span the set, each the farthest from the span of those before, and the axes between them. */
function spanningPoints(points: Float64Array, noise: number): { picks: number[]; axes: Vector[]; lengths: number[] } {
  const [origin, offset] = [new Vector(), new Vector()];
  const axes: Vector[] = [];
  const lengths: number[] = [];
  const residual = (index: number): Vector => {
    offset.setDifference(offset.load(points, index, 3), origin);
    for (const axis of axes) offset.addScaled(axis, -offset.dot(axis));
    return offset;
  };
  const farthest = (): number => {
    let [best, greatest] = [0, -1];
    for (let i = 0; 3 * i < points.length; i++) {
      const squared = residual(i).dot(offset);
      if (squared > greatest) [best, greatest] = [i, squared];
    }
    return best;
  };
  origin.load(points, 0, 3);
  const picks = [farthest()];
  origin.load(points, picks[0], 3);
  while (picks.length < 4) {
    const pick = farthest();
    const axis = new Vector().copy(residual(pick));
    if (axis.length() <= noise) break;
    lengths.push(axis.length());
    for (const earlier of axes) axis.addScaled(earlier, -axis.dot(earlier));
    axis.normalize();
    picks.push(pick);
    axes.push(axis);
  }
  return { picks, axes, lengths };
}

function flatFaces(points: Float64Array, first: number, [u, v]: readonly Vector[], noise: number): number[][] {
  const [origin, point] = [new Vector().load(points, first, 3), new Vector()];
  const projected = new Float64Array((2 * points.length) / 3);
  for (let i = 0; 3 * i < points.length; i++) {
    point.setDifference(point.load(points, i, 3), origin);
    store(point.set(point.dot(u), point.dot(v), 0), projected, i, 2);
  }
  const loop = convexOutline(projected, noise / 4);
  return [loop, loop.toReversed()];
}

/** Keeps only the points that `kept` lists, in their given order. */
function compact(points: Float64Array, kept: readonly number[], faces: readonly number[][]): Polyhedron {
  const order = Uint32Array.from(new Set(kept)).sort();
  const renumbered = new Uint32Array(points.length / 3);
  const vertices = new Float64Array(3 * order.length);
  const point = new Vector();
  order.forEach((index, i) => {
    renumbered[index] = i;
    store(point.load(points, index, 3), vertices, i, 3);
  });
  return { vertices, faces: faces.map((face) => face.map((index) => renumbered[index])) };
}

/** The convex hull of any points. A flat one has two opposite faces, and a segment or point has none. */
export function convexPolyhedron(points: Float64Array): Polyhedron {
  const { min, max } = new Bounds().setAround(points, 3, IDENTITY);
  const noise = ROUNDING * Math.max(min.largest(), max.largest());
  const { picks, axes, lengths } = spanningPoints(points, noise);
  if (picks.length < 3) return compact(points, picks, []);
  const tolerance = Math.max(noise / 4, Math.min(COPLANAR * lengths[0], THIN_COPLANAR * (lengths[2] ?? 0)));
  const faces =
    picks.length === 3
      ? flatFaces(points, picks[0], axes, noise)
      : mergeFaces(points, hullTriangles(points, picks), tolerance);
  return compact(points, faces.flat(), faces[0].length > 2 ? faces : []);
}

/** The faces as (x, y, z, offset), or null if they enclose nothing. */
export function facePlanes({ vertices, faces }: Polyhedron): Float64Array | null {
  if (faces.length < 4) return null;
  const planes = new Float64Array(4 * faces.length);
  const [normal, point] = [new Vector(), new Vector()];
  faces.forEach((face, i) => {
    loopNormal(vertices, face, normal).normalize();
    // A narrow face's normal is poorly known, so a small hull is measured whole, and no plane cuts into it.
    const corners = faces.length <= 128 ? Array.from({ length: vertices.length / 3 }, (_, k) => k) : face;
    const offset = corners.reduce((most, k) => Math.max(most, point.load(vertices, k, 3).dot(normal)), -Infinity);
    planes.set([normal.x, normal.y, normal.z, offset], 4 * i);
  });
  return planes;
}

/** Loops along the edges of the exact hull of the corners. Merged faces are not quite flat, and could trap a climb. */
export function exactLoops({ vertices, faces }: Polyhedron): readonly (readonly number[])[] {
  const { picks } = spanningPoints(vertices, 0);
  return faces.length < 4 || picks.length < 4 ? faces : hullTriangles(vertices, picks).map(({ corners }) => corners);
}
