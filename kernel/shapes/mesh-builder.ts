import { AXES, DIMENSION } from '#math/dimension';
import { areaOf } from '#shapes/facet';
import { findSharpBorders } from '#shapes/mesh-edges';
import { LEAF } from '../broadphase/node';
import { Tree } from '../broadphase/tree';
import { addToBuild, build } from '../broadphase/tree-builder';
import { Bounds } from '../math/bounds';
import { canonical, sub } from '../math/lanes';
import { dot, isZero, length } from '../math/vector';
import { List } from '../memory/list';
import { shapeRegion } from '../memory/region';
import { registers, workspace } from '../memory/workspace';
import { TINY } from '../tolerances';
import { Mesh, Piece } from './mesh';
import { ShapeKind } from './shape';
import { stagedInteger, stagedPoint } from './staging';

const bounds = workspace<Bounds>();
const pieceBounds = registers<Bounds>();
const table = workspace<List<i32>>();
const merged = workspace<List<i32>>();

/** Copies the vertices, and finds for each the first one in the same place: exporters repeat them for every normal. */
function mergeVertices(mesh: Mesh, points: usize): void {
  const bitCount = 33 - clz(mesh.vertexCount);
  table.resize(1 << bitCount);
  memory.fill(table.data, 0xff, <usize>table.length * 4);
  merged.resize(mesh.vertexCount);
  for (let index = 0; index < mesh.vertexCount; index++) {
    const point = canonical(stagedPoint(points, index));
    v128.store(mesh.vertices + <usize>index * 16, point);
    let hash = rotl<u32>(i32x4.extract_lane(point, 0) * 0x2c1b3c6d, 13) ^ i32x4.extract_lane(point, 1);
    hash = rotl<u32>(hash * 0x297a2d39, 13) ^ i32x4.extract_lane(point, 2);
    let place = <i32>(((hash ^ (hash >> 15)) * 0x9e3779b1) >> (32 - bitCount));
    while (table.get(place) >= 0 && !isZero(sub(mesh.vertex(table.get(place)), point))) {
      place = (place + 1) & (table.length - 1);
    }
    if (table.get(place) < 0) table.set(place, index);
    merged.set(index, table.get(place));
  }
}

/** Keeps the pieces that have an area. Returns the signed volume that they enclose over that area: a mean thickness. */
function addPieces(mesh: Mesh, indices: usize, count: i32): f32 {
  let volume: f32 = 0;
  let surface = TINY;
  for (let index = 0; index < count; index++) {
    const piece = mesh.piece(mesh.pieceCount);
    pieceBounds.clear();
    for (let corner = 0; corner < DIMENSION; corner++) {
      const vertex = merged.get(stagedInteger(indices, DIMENSION * index + corner));
      piece.setCorner(corner, vertex);
      pieceBounds.include(mesh.vertex(vertex), mesh.vertex(vertex));
    }
    const area = areaOf(mesh, piece);
    if (isZero(area)) continue;
    piece.sharpInFront = piece.sharpBehind = <u8>AXES;
    volume += dot(area, sub(mesh.vertex(piece.a), mesh.vertex(0)));
    surface += length(area);
    bounds.include(pieceBounds.lower, pieceBounds.upper);
    addToBuild(usize(2 * mesh.pieceCount++) | LEAF, pieceBounds.lower, pieceBounds.upper);
  }
  return volume / (<f32>DIMENSION * surface);
}

/** The host stages at least one vertex, and then the corners of each piece. */
export function createMesh(points: usize, vertexCount: i32, pieceCount: i32, isOneSided: bool): Mesh {
  const mesh = shapeRegion.create<Mesh>();
  mesh.kind = ShapeKind.Mesh;
  mesh.isOneSided = isOneSided;
  mesh.vertexCount = vertexCount;
  mesh.dataBytes = <usize>vertexCount * 16 + <usize>pieceCount * offsetof<Piece>();
  mesh.vertices = shapeRegion.allocate(mesh.dataBytes);
  mesh.pieces = mesh.vertices + <usize>vertexCount * 16;
  mergeVertices(mesh, points);

  bounds.clear();
  const thickness = addPieces(mesh, points + <usize>vertexCount * 12, pieceCount);
  if (mesh.pieceCount === 0) bounds.include(mesh.vertex(0), mesh.vertex(0));
  mesh.bound(bounds.center, bounds.extent);
  mesh.winding = findSharpBorders(mesh) ? copysign<f32>(1, thickness) : 0;
  mesh.innerRadius = mesh.winding * thickness;

  mesh.tree = Tree.create(shapeRegion, 0);
  mesh.tree.leafCount = mesh.pieceCount;
  mesh.tree.freeNode(mesh.tree.root);
  build(mesh.tree);
  return mesh;
}

export function destroyMesh(mesh: Mesh): void {
  mesh.tree.destroy();
  shapeRegion.free(mesh.vertices, mesh.dataBytes);
  shapeRegion.destroy<Mesh>(mesh);
}
