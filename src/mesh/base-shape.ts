import { DunlinError, describe, invalid } from '../errors/index.js';
import { checkFunction, checkInteger } from '../input/checks.js';
import { readVec3, type Vec3Like } from '../input/vectors.js';
import { Vec3 } from '../math/vec3.js';

/** A coarse mesh and the way to put points between its corners. `a`, `b` and `out` are lent for the call only. */
export interface BaseShape {
  /** The corners: vectors, or three numbers for each in a flat list. */
  initialPoints(): ArrayLike<Vec3Like> | ArrayLike<number>;
  /** The faces, anticlockwise from outside: triples of corner indices, or a flat list. */
  triangles(): ArrayLike<ArrayLike<number>> | ArrayLike<number>;
  /** The point of the surface a fraction `p` of the way from `a` to `b`. It may fill and return `out`. */
  interpolate(a: Vec3, b: Vec3, p: number, out?: Vec3): Vec3Like;
  /** How many different edges the faces have. It is checked if given, which catches a mistyped index. */
  edges?: number;
  /** A faster `interpolate` for a `p` of 1/2. */
  interpolateHalf?(a: Vec3, b: Vec3, out?: Vec3): Vec3Like;
  /** A faster `interpolate` for `count` points at the fractions 1 / (count + 1), 2 / (count + 1) and so on. */
  interpolateMultiple?(a: Vec3, b: Vec3, count: number, out?: Vec3[]): ArrayLike<Vec3Like>;
}

/** The corners, edges and faces of a base shape, checked and copied. */
export interface Skeleton {
  corners: Vec3[];
  /** Three corners for each face. */
  faces: number[];
  /** Two corners for each edge. */
  edges: number[];
  /** For each entry of `faces`, the edge from that corner to the face's next. */
  faceEdges: number[];
}

/** The slot after `slot` in a list that has three slots for each triangle. */
export function nextSlot(slot: number): number {
  return slot % 3 === 2 ? slot - 2 : slot + 1;
}

/** The entries of a list of triples, which may be given flat. */
function triples<Triple>(list: ArrayLike<Triple> | ArrayLike<number>, name: string): (Triple | number[])[] {
  const requirement = 'a list of triples, or a flat list of three numbers for each, and not empty';
  if (typeof list !== 'object' || !(list?.length > 0)) throw invalid(name, requirement, list);
  if (typeof list[0] !== 'number') return Array.from(list as ArrayLike<Triple>);
  if (list.length % 3 !== 0) throw invalid(name, requirement, list);
  const flat = list as ArrayLike<number>;
  return Array.from({ length: flat.length / 3 }, (_, index) => [
    flat[3 * index],
    flat[3 * index + 1],
    flat[3 * index + 2],
  ]);
}

function readFace(triangle: ArrayLike<number>, name: string, cornerCount: number): number[] {
  if (triangle?.length !== 3) throw invalid(name, 'three corner indices', triangle);
  const face = Array.from(triangle, (corner) => checkInteger(corner, `each index of ${name}`, 0, cornerCount - 1));
  if (new Set(face).size < 3) throw invalid(name, 'three different corners', triangle);
  return face;
}

export function readSkeleton(base: BaseShape): Skeleton {
  if (typeof base !== 'object' || base === null) throw invalid('base', 'a base shape, such as icoSphere', base);
  checkFunction(base.initialPoints, 'base.initialPoints');
  checkFunction(base.triangles, 'base.triangles');
  const corners = triples(base.initialPoints(), 'base.initialPoints()').map((point, index) =>
    readVec3(point, `base.initialPoints()[${index}]`, new Vec3()),
  );
  const faces = triples(base.triangles(), 'base.triangles()').flatMap((triangle, index) =>
    readFace(triangle, `base.triangles()[${index}]`, corners.length),
  );

  const edges: number[] = [];
  const edgeOfPair = new Map<number, number>();
  const faceEdges = faces.map((from, slot) => {
    const to = faces[nextSlot(slot)];
    const pair = Math.min(from, to) * corners.length + Math.max(from, to);
    const edge = edgeOfPair.get(pair) ?? edges.push(from, to) / 2 - 1;
    edgeOfPair.set(pair, edge);
    return edge;
  });
  if (base.edges !== undefined && base.edges !== edgeOfPair.size) {
    const message = `base.edges is ${describe(base.edges)}, but the triangles have ${edgeOfPair.size} edges`;
    throw new DunlinError('INVALID_ARGUMENT', message);
  }
  return { corners, faces, edges, faceEdges };
}
