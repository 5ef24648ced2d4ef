import { DunlinError } from '../errors/index.js';
import { checkInteger } from '../input/checks.js';
import { Vec3 } from '../math/vec3.js';
import type { Adjacency } from './adjacency.js';
import { allocate, readPoint } from './points.js';
import type { Surface } from './surface.js';

/** The dual of a mesh: a polygon around each vertex. Tile `i` surrounds vertex `i` and borders the tiles of its neighbours. */
export interface Tiling {
  readonly tileCount: number;
  /** x, y, z of each tile corner. Corner `i` is the centre of triangle `i`; any on an open border come after those. */
  readonly positions: Float32Array<ArrayBuffer>;
  /** All tiles as triangles, tile by tile: a tile of `k` corners has `k - 2`. */
  readonly indices: Uint32Array<ArrayBuffer>;
  /** The corners of a tile, anticlockwise from outside. */
  corners(tile: number): number[];
}

interface Mesh {
  positions: Float32Array;
  indices: Uint32Array;
}

/** A third of the way from the middle of one side to the far corner. */
function alongMedian(surface: Surface, a: Vec3, b: Vec3, c: Vec3, out: Vec3): Vec3 {
  return surface.between(surface.halfway(a, b, out), c, 1 / 3, out);
}

/** On a curved surface the three medians give three slightly different centres, so the centre of those is taken. */
function writeCentres({ positions, indices }: Mesh, surface: Surface, out: Float32Array): void {
  const [a, b, c, first, second, third] = Array.from({ length: 6 }, () => new Vec3());
  for (let slot = 0; slot < indices.length; slot += 3) {
    readPoint(positions, indices[slot], a);
    readPoint(positions, indices[slot + 1], b);
    readPoint(positions, indices[slot + 2], c);
    alongMedian(surface, a, b, c, first);
    alongMedian(surface, b, c, a, second);
    alongMedian(surface, c, a, b, third);
    alongMedian(surface, first, second, third, a).toArray(out, slot);
  }
}

function onlyFan(adjacency: Adjacency, vertex: number): number[] {
  const fans = adjacency.fans(vertex);
  const fan = fans[0] ?? [];
  const openings = new Set(fan.map((slot) => adjacency.opening(slot)));
  const closings = new Set(fan.map((slot) => adjacency.closing(slot)));
  if (fans.length <= 1 && openings.size === fan.length && closings.size === fan.length) return fan;
  const message = `vertex ${vertex} has no tile: the triangles around it must join two to an edge and wind the same way`;
  throw new DunlinError('UNSUPPORTED', message);
}

function triangulate(starts: Uint32Array, corners: Uint32Array, triangleCount: number): Uint32Array<ArrayBuffer> {
  const indices = allocate(Uint32Array, 3 * triangleCount);
  for (let tile = 0, at = 0; at < indices.length; tile++) {
    for (let corner = starts[tile] + 2; corner < starts[tile + 1]; corner++) {
      indices[at++] = corners[starts[tile]];
      indices[at++] = corners[corner - 1];
      indices[at++] = corners[corner];
    }
  }
  return indices;
}

export function buildTiling(mesh: Mesh, adjacency: Adjacency, surface: Surface): Tiling {
  const tileCount = mesh.positions.length / 3;
  const triangleCount = mesh.indices.length / 3;
  const starts = allocate(Uint32Array, tileCount + 1);
  const corners = allocate(Uint32Array, mesh.indices.length + 3 * tileCount);

  // A tile on an open border is closed by its own vertex and the middles of the two border edges. Each border vertex
  // brings two of these corners: itself, and the middle of the edge that opens its fan.
  const border = new Map<number, number>();
  const borderEdges: [from: number, to: number][] = [];
  const borderCorner = (vertex: number): number => {
    if (!border.has(vertex)) border.set(vertex, triangleCount + 2 * border.size);
    return border.get(vertex) as number;
  };

  let tileTriangles = 0;
  for (let tile = 0; tile < tileCount; tile++) {
    const fan = onlyFan(adjacency, tile);
    const polygon = fan.map((slot) => Math.floor(slot / 3));
    const [first, last] = [adjacency.opening(fan[0]), adjacency.closing(fan[fan.length - 1])];
    if (fan.length > 0 && first !== last) {
      polygon.unshift(borderCorner(tile), borderCorner(tile) + 1);
      polygon.push(borderCorner(last) + 1);
      borderEdges.push([tile, first]);
    }
    corners.set(polygon, starts[tile]);
    starts[tile + 1] = starts[tile] + polygon.length;
    tileTriangles += Math.max(polygon.length - 2, 0);
  }

  const positions = allocate(Float32Array, 3 * (triangleCount + 2 * border.size));
  writeCentres(mesh, surface, positions);
  const [a, b] = [new Vec3(), new Vec3()];
  for (const [from, to] of borderEdges) {
    readPoint(mesh.positions, from, a).toArray(positions, 3 * borderCorner(from));
    surface.halfway(a, readPoint(mesh.positions, to, b), a).toArray(positions, 3 * borderCorner(from) + 3);
  }

  return {
    tileCount,
    positions,
    indices: triangulate(starts, corners, tileTriangles),
    corners: (tile: number): number[] => [
      ...corners.subarray(starts[checkInteger(tile, 'tile', 0, tileCount - 1)], starts[tile + 1]),
    ],
  };
}
