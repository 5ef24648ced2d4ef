import { DIMENSION } from '#math/dimension';
import { WideVector } from '#math/wide';
import { Bounds } from '../math/bounds';
import { add, scale, sub, zero } from '../math/lanes';
import { dot, length } from '../math/vector';
import { numberIn } from '../memory/exchange';
import { shapeRegion } from '../memory/region';
import { workspace } from '../memory/workspace';
import { ENDLESS } from '../tolerances';
import { blocksFor, Face, Hull, PLANE_WORDS } from './hull';
import { ShapeKind } from './shape';
import { stagedInteger, stagedPoint } from './staging';

const bounds = workspace<Bounds>();

/** Copies the corners, bounds them, and returns their mean, which lies inside. */
function addCorners(hull: Hull, points: usize, count: i32): v128 {
  bounds.clear();
  let sum = zero();
  for (let index = 0; index < 4 * hull.cornerBlocks; index++) {
    const point = stagedPoint(points, index < count ? index : 0);
    hull.cornerBlock(index >> 2).setLane(index & 3, point);
    bounds.include(point, point);
    if (index < count) sum = add(sum, point);
  }
  hull.bound(bounds.center, bounds.extent);
  hull.coreRadius = 0;
  for (let index = 0; index < count; index++) {
    hull.coreRadius = max(hull.coreRadius, length(sub(stagedPoint(points, index), hull.center)));
  }
  return scale(sum, 1 / <f32>count);
}

/**
 * The host stages the corners, a normal for each face, and then each face as its number of corners and their indices.
 * `faceBlocks` is how many blocks of four those fill. Slot 0 holds the rounding radius.
 */
export function createHull(points: usize, cornerCount: i32, faceCount: i32, faceBlocks: i32): Hull {
  const cornerBytes = <usize>blocksFor(cornerCount) * offsetof<WideVector>();
  const planeBytes = <usize>blocksFor(faceCount) * PLANE_WORDS * 16;
  const loopBytes = <usize>faceBlocks * offsetof<WideVector>();
  const dataBytes = cornerBytes + planeBytes + loopBytes + <usize>faceCount * offsetof<Face>();
  const data = shapeRegion.allocate(dataBytes);
  const hull = shapeRegion.create<Hull>();
  hull.kind = ShapeKind.Hull;
  hull.radius = numberIn(0);
  hull.isSolid = faceCount > DIMENSION;
  hull.dataBytes = dataBytes;
  hull.corners = data;
  hull.cornerBlocks = blocksFor(cornerCount);
  hull.planes = data + cornerBytes;
  hull.planeBlocks = blocksFor(faceCount);
  hull.faces = hull.planes + planeBytes + loopBytes;
  hull.inside = addCorners(hull, points, cornerCount);

  const normals = points + <usize>cornerCount * 12;
  let loop = normals + <usize>faceCount * 12;
  let corners = hull.planes + planeBytes;
  let innerRadius = ENDLESS;
  for (let index = 0; index < faceCount; index++) {
    const face = hull.face(index);
    face.corners = corners;
    face.count = stagedInteger(loop, 0);
    for (let corner = 0; corner < 4 * blocksFor(face.count); corner++) {
      const point = stagedPoint(points, stagedInteger(loop, corner < face.count ? corner + 1 : 1));
      face.block(corner >> 2).setLane(corner & 3, point);
    }
    const normal = stagedPoint(normals, index);
    const distance = dot(normal, stagedPoint(points, stagedInteger(loop, 1)));
    // A plane fills its block from its own lane on, so the last one fills the spare lanes.
    for (let lane = index & 3; lane < 4; lane++) {
      hull.normalBlock(index >> 2).setLane(lane, normal);
      store<f32>(hull.distanceBlock(index >> 2) + <usize>lane * 4, distance);
    }
    innerRadius = min(innerRadius, distance - dot(normal, hull.inside));
    corners += <usize>blocksFor(face.count) * offsetof<WideVector>();
    loop += <usize>(face.count + 1) * 4;
  }
  hull.innerRadius = max<f32>(innerRadius, 0) + hull.radius;
  return hull;
}

export function destroyHull(hull: Hull): void {
  shapeRegion.free(hull.corners, hull.dataBytes);
  shapeRegion.destroy<Hull>(hull);
}
