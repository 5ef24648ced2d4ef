import { DunlinError, invalid } from '../errors/index.js';
import { type BaseShape, readSkeleton, type Skeleton } from './base-shape.js';
import { FaceGrid } from './face-grid.js';
import { SubdividedMesh } from './mesh.js';
import { allocate, PointList } from './points.js';
import { Surface } from './surface.js';

/** A closed mesh of this size takes 360 MB, and 600 MB while it is built. */
const MOST_TRIANGLES: number = 20_000_000;

function checkLevel(level: number, faceCount: number): void {
  if (!(Number.isInteger(level) && level >= 0)) throw invalid('level', 'a whole number, 0 or more', level);
  const highest = Math.floor(Math.sqrt(MOST_TRIANGLES / faceCount)) - 1;
  if (level <= highest) return;
  const message = `level ${level} is too large: a mesh may have ${MOST_TRIANGLES} triangles, which for this shape is level ${highest}`;
  throw new DunlinError('LIMIT_EXCEEDED', message);
}

/** The outer ring is the points of the three edges, which the faces on their other sides share. */
function fillBorder(grid: FaceGrid, { corners, faces, edges, faceEdges }: Skeleton, face: number): void {
  const level = grid.segments - 1;
  for (let side = 0; side < 3; side++) {
    const corner = faces[3 * face + side];
    const edge = faceEdges[3 * face + side];
    const first = corners.length + edge * level;
    const forward = edges[2 * edge] === corner;
    grid.set(0, side, 0, corner);
    for (let step = 1; step <= level; step++) grid.set(0, side, step, first + (forward ? step - 1 : level - step));
  }
}

/** Working inwards ring by ring treats the three corners alike, where filling rows would favour one. */
function fillInterior(grid: FaceGrid, surface: Surface, points: PointList): void {
  for (let ring = 1, length = grid.segments - 3; length >= 0; ring++, length -= 3) {
    // A corner lies halfway between the points two steps either way from the outer ring's corner.
    for (let side = 0; side < (length === 0 ? 1 : 3); side++) {
      const corner = surface.addHalfway(
        points,
        grid.get(ring - 1, side, 2),
        grid.get(ring - 1, (side + 2) % 3, length + 1),
      );
      grid.set(ring, side, 0, corner);
    }
    for (let side = 0; side < 3 && length > 1; side++) {
      for (let step = 1; step < length; step++) grid.set(ring, side, step, points.count + step - 1);
      surface.addBetween(points, grid.get(ring, side, 0), grid.get(ring, side, length), length - 1);
    }
  }
}

/** Inserts `level` points on every edge of `base`, which turns each face into (level + 1)² triangles. */
export function subdivide(base: BaseShape, level: number): SubdividedMesh {
  const skeleton = readSkeleton(base);
  const surface = new Surface(base);
  const { corners, faces, edges } = skeleton;
  const faceCount = faces.length / 3;
  checkLevel(level, faceCount);

  const indicesPerFace = 3 * (level + 1) * (level + 1);
  const indices = allocate(Uint32Array, faceCount * indicesPerFace);
  const points = new PointList(corners.length + (edges.length / 2) * level + (faceCount * level * (level - 1)) / 2);
  for (const corner of corners) points.add(corner, 'a point from base.initialPoints');
  for (let at = 0; at < edges.length; at += 2) surface.addBetween(points, edges[at], edges[at + 1], level);

  const grid = new FaceGrid(level + 1);
  for (let face = 0; face < faceCount; face++) {
    fillBorder(grid, skeleton, face);
    fillInterior(grid, surface, points);
    grid.writeTriangles(indices, face * indicesPerFace);
  }
  return new SubdividedMesh(skeleton, surface, level, points.toFloat32(), indices);
}
