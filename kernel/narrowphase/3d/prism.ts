// Turns two features into contact points: the corners of their overlap, seen along the normal. Four edges are clipped
// at once, with no branch on where they lie.
import { WideVector } from '../../math/3d/wide';
import { addProduct, at, bits, div, laneAt, least, most, negate, scale, splat, sub, zero } from '../../math/lanes';
import { allX, allY, allZ, cross, dot, lengthSquared, normalize, reject, wOf } from '../../math/vector';
import { WideWord } from '../../math/word';
import { workspace } from '../../memory/workspace';
import { MAX_FACE_CORNERS } from '../../shapes/hull';
import { clipped } from '../patch';
import { Feature } from './feature';

/** A face that leans further than this cosine from the normal is too steep to measure gaps to. */
const STEEPEST: f32 = 0.3;
/** Two edges within this squared sine (6°) of each other touch along a line. */
const PARALLEL: f32 = 0.01;

/** The prism that a feature sweeps along the normal: its walls, four to a block, with outward normals and distances. */
@unmanaged
class Prism {
  /** The feature's plane, scaled so that `dot(slope, point) - level` is the height over it along the normal. */
  slope!: v128;
  level!: f32;
  wallCount!: i32;
  private padding!: u64;

  @inline walls(block: i32): WideWord {
    return at<WideWord>(changetype<usize>(this) + offsetof<Prism>(), <usize>block * 4);
  }

  @inline normals(block: i32): WideVector {
    return changetype<WideVector>(this.walls(block));
  }

  @inline distance(wall: i32): v128 {
    return splat(laneAt(changetype<usize>(this.walls(wall >> 2)) + offsetof<WideWord>('w'), wall & 3));
  }

  @inline along(wall: i32, vectors: WideVector): v128 {
    return this.normals(wall >> 2).laneDot(wall & 3, vectors);
  }

  @inline setPlane(planeNormal: v128, point: v128, normal: v128): void {
    this.slope = scale(planeNormal, 1 / dot(planeNormal, normal));
    this.level = dot(this.slope, point);
  }

  @inline setFace(face: Feature, normal: v128, growth: f32): void {
    this.setPlane(face.normal, face.corner(0), normal);
    this.wallCount = face.count;
    up.fill(scale(normal, copysign<f32>(1, dot(face.normal, normal))));
    for (let block = 0; block < face.blocks; block++) {
      const normals = this.normals(block);
      face.edges(block, edges);
      normals.setCross(edges, up);
      this.walls(block).w = addProduct(normals.dot(face.block(block)), f32x4.sqrt(normals.dot(normals)), splat(growth));
    }
  }

  /** An edge has a wall at each end, and none at its sides. */
  setEdge(edge: Feature, normal: v128): void {
    const start = edge.corner(0);
    const along = sub(edge.corner(1), start);
    this.setPlane(reject(normal, normalize(along)), start, normal);
    this.wallCount = 2;
    this.normals(0).transpose(along, negate(along), zero(), zero());
    this.walls(0).w = f32x4(dot(along, edge.corner(1)), -dot(along, start), 0, 0);
  }
}

/** How the two shapes surround their cores, and which points are wanted. */
@unmanaged
export class ClipSettings {
  radiusA!: f32;
  radiusB!: f32;
  margin!: f32;
  /** How far outside a face a point may lie. */
  tolerance!: f32;
}

export const clipSettings = workspace<ClipSettings>();

const prism = workspace<Prism>(<usize>MAX_FACE_CORNERS * 16);
const edges = workspace<WideVector>();
const up = workspace<WideVector>();
const points = workspace<WideVector>();
const found = workspace<WideWord>();

/** A bit for each lane of a block that holds one of `count` things. @inline */
function lanesOf(count: i32, block: i32): i32 {
  return (1 << min(count - 4 * block, 4)) - 1;
}

/** Adds the chosen points of one core as contacts with the prism's plane. `side` is 1 for points of B, -1 for A's. @inline */
function addPoints(corners: WideVector, lanes: i32, side: f32): void {
  const height = sub(corners.along(prism.slope), splat(prism.level));
  const gap = sub(scale(height, side), splat(clipSettings.radiusA + clipSettings.radiusB));
  let chosen = lanes & bits(f32x4.le(gap, splat(clipSettings.margin)));
  if (chosen === 0) return;
  const lift = scale(sub(splat(clipSettings.radiusA - clipSettings.radiusB), height), 0.5);
  const normal = clipped.normal;
  found.transpose(
    addProduct(corners.x, allX(normal), lift),
    addProduct(corners.y, allY(normal), lift),
    addProduct(corners.z, allZ(normal), lift),
    gap,
  );
  let deepest = splat(clipped.gap);
  for (; chosen !== 0; chosen &= chosen - 1) {
    const point = found.row(ctz(chosen));
    clipped.setPoint(clipped.count++, point);
    deepest = least(deepest, point);
  }
  clipped.gap = wOf(deepest);
}

/** Adds where the edges of a feature enter and leave the prism. Tells whether any of them is cut. */
function clipEdges(feature: Feature, side: f32): bool {
  const isLoop = feature.count > 2;
  let isCut = false;
  for (let block = 0; block < feature.blocks; block++) {
    const starts = feature.block(block);
    feature.edges(block, edges);
    let entry = zero();
    let exit = splat(1);
    for (let wall = 0; wall < prism.wallCount; wall++) {
      const room = sub(prism.distance(wall), prism.along(wall, starts));
      const rate = prism.along(wall, edges);
      // An edge that runs along the wall divides by zero, and the infinity keeps it in or out as it should.
      const crossing = div(room, f32x4.abs(rate));
      const inward = f32x4.lt(rate, zero());
      entry = most(entry, v128.and(inward, negate(crossing)));
      exit = least(exit, v128.or(inward, crossing));
    }
    const lanes = isLoop ? lanesOf(feature.count, block) : 1;
    const inside = lanes & bits(f32x4.le(entry, exit));
    const leaving = inside & bits(f32x4.lt(exit, splat(1)));
    if (inside !== lanes || leaving !== 0) isCut = true;
    points.copy(starts);
    points.addScaled(edges, entry);
    addPoints(points, inside, side);
    // In a loop, the end of an edge is the start of the next.
    const ends = isLoop ? leaving : feature.count === 2 ? inside : 0;
    if (ends === 0) continue;
    points.copy(starts);
    points.addScaled(edges, exit);
    addPoints(points, ends, side);
  }
  return isCut;
}

/** Adds the corners of a feature that lie inside the prism. */
function addCornersInside(feature: Feature, side: f32): void {
  for (let block = 0; block < feature.blocks; block++) {
    const corners = feature.block(block);
    let lanes = lanesOf(feature.count, block);
    for (let wall = 0; wall < prism.wallCount; wall++)
      lanes &= bits(f32x4.lt(prism.along(wall, corners), prism.distance(wall)));
    if (lanes !== 0) addPoints(corners, lanes, side);
  }
}

/** `side` is 1 if `reference` belongs to A. */
function clipAgainstFace(reference: Feature, incident: Feature, side: f32): void {
  const normal = clipped.normal;
  prism.setFace(reference, normal, clipSettings.tolerance);
  if (!clipEdges(incident, side) || abs(dot(incident.normal, normal)) < STEEPEST) return;
  // Shrunk by what the reference grew, so that a corner which the two share comes out once.
  prism.setFace(incident, normal, -clipSettings.tolerance);
  addCornersInside(reference, -side);
}

/** Fills `clipped` from a feature of each shape. It stays empty where they touch in no more than a point. */
export function clipFeatures(a: Feature, b: Feature, normal: v128): void {
  clipped.begin(normal);
  const levelA = abs(dot(a.normal, normal));
  const levelB = abs(dot(b.normal, normal));
  if (levelA >= STEEPEST && levelA >= levelB - 1e-4) clipAgainstFace(a, b, 1);
  else if (levelB >= STEEPEST) clipAgainstFace(b, a, -1);
  else if (a.count === 2 && b.count === 2) {
    const alongA = sub(a.corner(1), a.corner(0));
    const alongB = sub(b.corner(1), b.corner(0));
    const limit = PARALLEL * lengthSquared(alongA);
    const lean = dot(alongA, normal);
    if (lean * lean >= limit || lengthSquared(cross(alongA, alongB)) >= limit * lengthSquared(alongB)) return;
    prism.setEdge(a, normal);
    clipEdges(b, 1);
  }
}

/** Fills `clipped` from a feature of B and the plane through A's origin. */
export function clipToPlane(b: Feature, normal: v128): void {
  clipped.begin(normal);
  prism.setPlane(normal, zero(), normal);
  prism.wallCount = 0;
  addCornersInside(b, 1);
}
