// Finds which edges of a mesh are sharp.
import { sub } from '../../math/lanes';
import { cross, dot, normalize, reject } from '../../math/vector';
import { List, Records } from '../../memory/list';
import { workspace } from '../../memory/workspace';
import { LEAST_RISE, Mesh, Piece } from '../mesh';

const NONE: i32 = -1;

/** What the triangles around a vertex say about it. */
@unmanaged
class Fan {
  firstNormal!: v128;
  /** The first of the edges that have this as their lower vertex. An edge is three times a triangle plus a corner. */
  firstEdge!: i32;
  isSeen!: bool;
  /** Its triangles face well apart. */
  isSpread!: bool;
  hasValleyInFront!: bool;
  hasValleyBehind!: bool;
  private padding!: u64;
}

const fans = workspace<Records<Fan>>();
const nextEdges = workspace<List<i32>>();

/** @inline */
function cornerOf(mesh: Mesh, edge: i32, ahead: i32): i32 {
  return mesh.piece(edge / 3).corner((edge + ahead) % 3);
}

/** @inline */
function normalOf(mesh: Mesh, triangle: Piece): v128 {
  const a = mesh.vertex(triangle.a);
  return normalize(cross(sub(mesh.vertex(triangle.b), a), sub(mesh.vertex(triangle.c), a)));
}

/** Clears the sharp bits of an edge as far as the triangle across it, whose third vertex is `wing`, hides it. */
function smoothEdge(mesh: Mesh, edge: i32, wing: i32): void {
  const triangle = mesh.piece(edge / 3);
  const start = mesh.vertex(cornerOf(mesh, edge, 0));
  const along = normalize(sub(mesh.vertex(cornerOf(mesh, edge, 1)), start));
  const onward = normalize(reject(sub(mesh.vertex(wing), start), along));
  const normal = normalOf(mesh, triangle);
  triangle.smooth(edge % 3, onward, normal, cross(along, normal));
  for (let end = 0; end < 2; end++) {
    const fan = fans.at(cornerOf(mesh, edge, end));
    if (dot(onward, normal) > LEAST_RISE) fan.hasValleyInFront = true;
    if (dot(onward, normal) < -LEAST_RISE) fan.hasValleyBehind = true;
  }
}

/** The tip of a finely cut cone has only seams around it, yet a body can land on it. */
function sharpenTips(triangle: Piece): void {
  for (let corner = 0; corner < 3; corner++) {
    const fan = fans.at(triangle.corner(corner));
    if (!fan.isSpread) continue;
    const edges = u8(i32((1 << corner) | (1 << ((corner + 2) % 3))));
    if (!fan.hasValleyInFront) triangle.sharpInFront |= edges;
    if (!fan.hasValleyBehind) triangle.sharpBehind |= edges;
  }
}

/** Past this many edges at one vertex, the search for a neighbour gives up and leaves the edge sharp. */
const LONGEST_SEARCH: i32 = 256;

/** Pairs an edge with the earlier ones between the same vertices, and returns how many of those run against it. */
function joinEdge(mesh: Mesh, edge: i32): i32 {
  const from = cornerOf(mesh, edge, 0);
  const to = cornerOf(mesh, edge, 1);
  const fan = fans.at(min(from, to));
  let opposed = 0;
  let other = fan.firstEdge;
  for (let tries = 0; other !== NONE && tries < LONGEST_SEARCH; tries++, other = nextEdges.get(other)) {
    if (max(cornerOf(mesh, other, 0), cornerOf(mesh, other, 1)) !== max(from, to)) continue;
    smoothEdge(mesh, edge, cornerOf(mesh, other, 2));
    smoothEdge(mesh, other, cornerOf(mesh, edge, 2));
    if (cornerOf(mesh, other, 0) === to) opposed++;
  }
  nextEdges.set(edge, fan.firstEdge);
  fan.firstEdge = edge;
  return opposed;
}

/** Marks the sharp edges, and tells whether the mesh is closed. Equal vertices must have been merged. */
export function findSharpBorders(mesh: Mesh): bool {
  fans.clear();
  for (let vertex = 0; vertex < mesh.vertexCount; vertex++) {
    const fan = fans.append();
    memory.fill(changetype<usize>(fan), 0, offsetof<Fan>());
    fan.firstEdge = NONE;
  }
  nextEdges.resize(3 * mesh.pieceCount);
  let opposed = 0;
  for (let index = 0; index < mesh.pieceCount; index++) {
    const triangle = mesh.piece(index);
    const normal = normalOf(mesh, triangle);
    for (let corner = 0; corner < 3; corner++) {
      opposed += joinEdge(mesh, 3 * index + corner);
      const fan = fans.at(triangle.corner(corner));
      if (!fan.isSeen) fan.firstNormal = normal;
      else if (abs(dot(normal, fan.firstNormal)) < 0.97) fan.isSpread = true;
      fan.isSeen = true;
    }
  }
  for (let index = 0; index < mesh.pieceCount; index++) sharpenTips(mesh.piece(index));
  return 2 * opposed === 3 * mesh.pieceCount;
}
