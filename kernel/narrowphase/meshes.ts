// A mesh against a convex shape or another mesh. A body must not catch on the seams, so a piece pushes along its
// own normal, unless it is met at a sharp edge that no face under the body already hides.
import { DIMENSION } from '#math/dimension';
import { Transform } from '#math/transform';
import { clipShapes } from '#narrowphase/clip';
import { Facet } from '#shapes/facet';
import { Bounds } from '../math/bounds';
import { add, addScaled, greater, lesser, splat, sub, zero } from '../math/lanes';
import { dot, lengthSquared, normalizeOr, withW, wOf } from '../math/vector';
import { List } from '../memory/list';
import { workspace } from '../memory/workspace';
import { Mesh } from '../shapes/mesh';
import { Shape, ShapeKind } from '../shapes/shape';
import { CLIP_TOLERANCE, MESH_DEPTH, SAME_NORMAL, SLOP, SPECULATIVE_DISTANCE } from '../tolerances';
import { inUnits } from '../world';
import { clipAlongSeparation, ensureDeepest, separateFromFacet } from './convex';
import { clipped, collision } from './patch';
import { hides, isSameDirection } from './seams';
import { deepestPoint, gapAlong, separate, separation } from './separation';

/** A round shape rides this share of its radius past a seam: the wedge that opens over a ridge of 5°. */
const RIDGE_ALLOWANCE: f32 = 0.05;

const bounds = workspace<Bounds>();
const facet = workspace<Facet>();
const otherFacet = workspace<Facet>();
const leaves = workspace<List<i32>>();
const otherLeaves = workspace<List<i32>>();
const innerLeaves = workspace<List<i32>>();
const edgeLeaves = workspace<List<i32>>();

/** @inline */
function isWithinBorder(border: i32, point: v128, tolerance: f32): bool {
  const outward = facet.outward(border);
  const beyond = dot(outward, sub(point, facet.corner(border)));
  return beyond <= 0 || beyond * beyond <= tolerance * tolerance * lengthSquared(outward);
}

/** @inline */
function isOverFacet(point: v128, tolerance: f32): bool {
  let border = 0;
  while (border < DIMENSION && isWithinBorder(border, point, tolerance)) border++;
  return border === DIMENSION;
}

/** Whether a contact at `point` with `normal` leans out over a sharp border that it touches. */
function leansOverSharpEdge(point: v128, normal: v128): bool {
  for (let rest = facet.sharpBorders; rest !== 0; rest &= rest - 1) {
    const outward = normalizeOr(facet.outward(ctz(rest)), zero());
    if (dot(outward, normal) > 1e-3 && dot(outward, sub(point, facet.corner(ctz(rest)))) > -inUnits(SLOP)) return true;
  }
  return false;
}

/**
 * Whether a shape has all but left the facet across a border that is not sharp. Where its side is flush with that of a
 * closed mesh on which it stands, it would otherwise be held in by the inside of that side.
 */
function isPastSmoothBorder(b: Shape, pose: Transform): bool {
  const center = pose.apply(b.inside);
  for (let border = 0; border < DIMENSION; border++) {
    if (((facet.sharpBorders >> border) & 1) !== 0 || isWithinBorder(border, center, 0)) continue;
    const outward = normalizeOr(facet.outward(border), zero());
    const beyond = dot(sub(deepestPoint(b, pose, outward), facet.corner(border)), outward) - b.radius;
    if (beyond > -inUnits(SPECULATIVE_DISTANCE)) return true;
  }
  return false;
}

/** No point can be deeper than the shapes overlap. One that seems so lies behind the facet's plane, clear of it. */
function limitDepth(gap: f32): void {
  if (clipped.gap >= gap) return;
  clipped.gap = gap;
  for (let index = 0; index < clipped.count; index++) {
    clipped.setPoint(index, withW(clipped.point(index), greater(wOf(clipped.point(index)), gap)));
  }
}

/** Collides `facet` with a convex shape along the facet's normal. False if they meet at a sharp edge instead. */
function collideFace(mesh: Mesh, leaf: i32, b: Shape, pose: Transform): bool {
  const normal = facet.core;
  const deepest = deepestPoint(b, pose, normal);
  const height = dot(sub(deepest, facet.a), normal);
  const gap = height - b.radius;
  if (gap > collision.margin) {
    collision.clearance = lesser(collision.clearance, gap);
    return true;
  }
  collision.clearance = 0;
  if (mesh.winding !== 0 && isPastSmoothBorder(b, pose)) return true;
  const isSmooth = facet.sharpBorders === 0;
  const tolerance = inUnits(CLIP_TOLERANCE) + (isSmooth ? RIDGE_ALLOWANCE * b.radius : 0);
  const isOver = isOverFacet(deepest, tolerance);
  clipShapes(facet, b, pose, normal, tolerance);
  if (isOver) ensureDeepest(addScaled(deepest, normal, -height), gap);

  // A shape that seems this far in may lie beside the facet, or reach round behind it.
  const mayBeBehind = clipped.gap < -0.5 * b.innerRadius && !mesh.isOneSided;
  const isShallow = (clipped.gap > -inUnits(SPECULATIVE_DISTANCE) && !mayBeBehind) || mesh.isOneSided;
  if (!isShallow || !(isOver || isSmooth)) {
    separateFromFacet(facet, b, pose, false);
    if (separation.gap > collision.margin) return true;
    if (mayBeBehind && dot(separation.normal, normal) < 0.5) return false;
    if (!isSameDirection(separation.normal, normal) && leansOverSharpEdge(separation.onA, separation.normal))
      return false;
    // A point beside the shape would widen the patch, and push out the points that carry it.
    const isBeneath = dot(separation.normal, normal) > (separation.gap > 0 ? SAME_NORMAL : 0.5);
    if (clipped.count === 0 && isBeneath) clipped.add(separation.onA, separation.gap);
    limitDepth(separation.gap - inUnits(SLOP));
  }
  collision.merge(clipped, leaf, b.kind === ShapeKind.Ball);
  return true;
}

/** Whether one of the first `faceCount` patches hides `facet`, which would push along `normal`. */
function isHidden(b: Shape, pose: Transform, normal: v128, faceCount: i32): bool {
  for (let index = 0; index < faceCount; index++) {
    const face = collision.patch(index);
    if (isSameDirection(face.normal, normal)) continue;
    if (hides(face.gap, gapAlong(facet, b, pose, face.normal))) return true;
  }
  return false;
}

function mergeAlongSeparation(a: Shape, b: Shape, pose: Transform, leaf: i32): void {
  clipAlongSeparation(a, b, pose);
  collision.merge(clipped, leaf, b.kind === ShapeKind.Ball);
}

function isSeenFromInside(mesh: Mesh, leaf: i32, viewpoint: v128): bool {
  facet.read(mesh, mesh.piece(leaf >> 1));
  return dot(facet.core, sub(viewpoint, facet.a)) * mesh.winding < 0;
}

/** Collides the pieces within `bounds` with a convex shape. */
function collideLeaves(mesh: Mesh, b: Shape, pose: Transform): void {
  const viewpoint = pose.apply(b.inside);
  leaves.clear();
  innerLeaves.clear();
  edgeLeaves.clear();
  mesh.tree.search<i32>(bounds, leaves);
  for (let index = 0; index < leaves.length; index++) {
    const leaf = leaves.get(index);
    if (mesh.winding !== 0 && isSeenFromInside(mesh, leaf, viewpoint)) {
      innerLeaves.push(leaf);
      continue;
    }
    mesh.readFacet(leaf, viewpoint, facet);
    if (!collideFace(mesh, leaf, b, pose)) edgeLeaves.push(leaf);
  }
  // What lies against the outside of a closed mesh must not catch on the inside of its other faces.
  const outerCount = collision.count;
  for (let index = 0; index < innerLeaves.length; index++) {
    const leaf = innerLeaves.get(index);
    mesh.readFacet(leaf, viewpoint, facet);
    if (!isHidden(b, pose, facet.core, outerCount) && !collideFace(mesh, leaf, b, pose)) edgeLeaves.push(leaf);
  }
  const faceCount = collision.count;
  for (let index = 0; index < edgeLeaves.length; index++) {
    mesh.readFacet(edgeLeaves.get(index), viewpoint, facet);
    separateFromFacet(facet, b, pose, false);
    if (isHidden(b, pose, separation.normal, faceCount)) continue;
    mergeAlongSeparation(facet, b, pose, edgeLeaves.get(index));
  }
}

/** Fills `separation` for a piece and a shape larger than its whole mesh. False if they are to have no contact. */
function meetsWall(mesh: Mesh, leaf: i32, wall: Shape, pose: Transform): bool {
  mesh.readPart(leaf, inUnits(MESH_DEPTH), facet);
  const front = facet.core;
  if (mesh.winding < 0 || (mesh.winding === 0 && dot(front, sub(pose.apply(wall.inside), facet.a)) < 0))
    facet.turnOver(mesh.piece(leaf >> 1));
  separateFromFacet(facet, wall, pose, true);
  collision.clearance = lesser(collision.clearance, greater(separation.gap, 0));
  if (separation.gap > collision.margin) return false;
  // The wall cannot be inside a closed mesh, so it never pushes a piece outward.
  if (mesh.winding !== 0 && dot(separation.normal, facet.core) < -0.1) return false;
  if (dot(separation.normal, facet.core) < 0) facet.turnOver(mesh.piece(leaf >> 1));
  return true;
}

/** Seen from the middle of a shape larger than the mesh, pieces have no telling front. They collide as convex shapes. */
function collideWithWall(mesh: Mesh, wall: Shape, pose: Transform): void {
  leaves.clear();
  edgeLeaves.clear();
  mesh.tree.search<i32>(bounds, leaves);
  for (let index = 0; index < leaves.length; index++) {
    const leaf = leaves.get(index);
    if (!meetsWall(mesh, leaf, wall, pose)) continue;
    if (isSameDirection(separation.normal, facet.core)) mergeAlongSeparation(facet, wall, pose, leaf);
    else edgeLeaves.push(leaf);
  }
  const faceCount = collision.count;
  for (let index = 0; index < edgeLeaves.length; index++) {
    const leaf = edgeLeaves.get(index);
    meetsWall(mesh, leaf, wall, pose);
    if (!isHidden(wall, pose, separation.normal, faceCount)) mergeAlongSeparation(facet, wall, pose, leaf);
  }
  // Around the very middle of the wall, the nearest way out of every piece is outward.
  if (collision.count === 0 && collision.clearance === 0) collideLeaves(mesh, wall, pose);
}

/** A is a mesh or a half-space. Each piece of B that comes near it acts as a convex shape. */
function collideWithMesh(a: Shape, b: Mesh, pose: Transform, padding: f32): void {
  if (a.kind === ShapeKind.HalfSpace) {
    const lowest = dot(pose.apply(b.center), a.core) - dot(f32x4.abs(pose.unrotate(a.core)), b.extent);
    if (lowest > padding) return;
    bounds.set(b.center, b.extent);
  } else bounds.set(pose.unapply(a.center), add(pose.unenclose(a.extent), splat(padding)));
  otherLeaves.clear();
  b.tree.search<i32>(bounds, otherLeaves);
  for (let index = 0; index < otherLeaves.length; index++) {
    b.readPart(otherLeaves.get(index), inUnits(MESH_DEPTH), otherFacet);
    if (a.kind === ShapeKind.HalfSpace) {
      separate(a, otherFacet, pose, a.core, 0, collision.margin);
      collision.clearance = lesser(collision.clearance, separation.gap);
      if (separation.gap > collision.margin) continue;
      mergeAlongSeparation(a, otherFacet, pose, 0);
      continue;
    }
    bounds.clear();
    for (let corner = 0; corner < DIMENSION; corner++) {
      const point = pose.apply(otherFacet.corner(corner));
      bounds.include(point, point);
    }
    bounds.pad(splat(padding));
    collideLeaves(changetype<Mesh>(a), otherFacet, pose);
  }
}

/** At least one of the shapes is a mesh. Pieces within `padding` count towards the clearance. */
export function collideMeshes(a: Shape, b: Shape, pose: Transform, padding: f32): void {
  collision.clearance = padding;
  if (b.kind === ShapeKind.Mesh) collideWithMesh(a, changetype<Mesh>(b), pose, padding);
  else {
    bounds.set(pose.apply(b.center), add(b.extentUnder(pose), splat(padding)));
    const mesh = changetype<Mesh>(a);
    if (b.outerRadius > mesh.coreRadius && !mesh.isOneSided) collideWithWall(mesh, b, pose);
    else collideLeaves(mesh, b, pose);
  }
  collision.reduceAll();
}
