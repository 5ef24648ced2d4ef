import { LEAF } from '../../broadphase/node';
import { Tree } from '../../broadphase/tree';
import { addToBuild, build } from '../../broadphase/tree-builder';
import { Bounds } from '../../math/bounds';
import { canonical, least, most, sub } from '../../math/lanes';
import { cross, dot, greatestComponent, isZero, lengthSquared, xOf } from '../../math/vector';
import { List } from '../../memory/list';
import { shapeRegion } from '../../memory/region';
import { workspace } from '../../memory/workspace';
import { TINY } from '../../tolerances';
import { ShapeKind } from '../shape';
import { stagedInteger, stagedPoint } from '../staging';
import { Mesh, Triangle } from './mesh';
import { findSharpEdges } from './mesh-edges';

const bounds = workspace<Bounds>();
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

/** Keeps the triangles that have an area, and returns six times the volume that they enclose. */
function addTriangles(mesh: Mesh, indices: usize, count: i32): f32 {
  let volume: f32 = 0;
  const apex = mesh.vertex(0);
  for (let index = 0; index < count; index++) {
    const triangle = mesh.triangle(mesh.triangleCount);
    triangle.a = merged.get(stagedInteger(indices, 3 * index));
    triangle.b = merged.get(stagedInteger(indices, 3 * index + 1));
    triangle.c = merged.get(stagedInteger(indices, 3 * index + 2));
    const a = mesh.vertex(triangle.a);
    const b = mesh.vertex(triangle.b);
    const c = mesh.vertex(triangle.c);
    const area = cross(sub(b, a), sub(c, a));
    if (lengthSquared(area) <= TINY + 1e-12 * lengthSquared(sub(b, a)) * lengthSquared(sub(c, a))) continue;
    volume += dot(area, sub(a, apex));
    const lower = least(least(a, b), c);
    const upper = most(most(a, b), c);
    bounds.include(lower, upper);
    addToBuild((2 * <usize>mesh.triangleCount) | LEAF, lower, upper);
    mesh.triangleCount++;
  }
  return volume;
}

/** The host stages at least one vertex, and then three indices for each triangle. */
export function createMesh(points: usize, vertexCount: i32, triangleCount: i32, isOneSided: bool): Mesh {
  const mesh = shapeRegion.create<Mesh>();
  mesh.kind = ShapeKind.Mesh;
  mesh.isOneSided = isOneSided;
  mesh.vertexCount = vertexCount;
  mesh.dataBytes = <usize>vertexCount * 16 + <usize>triangleCount * offsetof<Triangle>();
  mesh.vertices = shapeRegion.allocate(mesh.dataBytes);
  mesh.triangles = mesh.vertices + <usize>vertexCount * 16;
  mergeVertices(mesh, points);

  bounds.clear();
  const volume = addTriangles(mesh, points + <usize>vertexCount * 12, triangleCount);
  if (mesh.triangleCount === 0) bounds.include(mesh.vertex(0), mesh.vertex(0));
  mesh.bound(bounds.center, bounds.extent);
  mesh.innerRadius = -xOf(greatestComponent(f32x4.neg(mesh.extent)));
  mesh.winding = findSharpEdges(mesh) ? copysign<f32>(1, volume) : 0;

  mesh.tree = Tree.create(shapeRegion, 0);
  mesh.tree.leafCount = mesh.triangleCount;
  mesh.tree.freeNode(mesh.tree.root);
  build(mesh.tree);
  return mesh;
}

export function destroyMesh(mesh: Mesh): void {
  mesh.tree.destroy();
  shapeRegion.free(mesh.vertices, mesh.dataBytes);
  shapeRegion.destroy<Mesh>(mesh);
}
