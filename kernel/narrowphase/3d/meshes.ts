// A mesh against a convex shape or another mesh. A body must not catch on the seams, so a triangle pushes along its
// own normal, unless it is met at a sharp edge that no face under the body already hides.
import { Transform } from '../../math/3d/transform';
import { Bounds } from '../../math/bounds';
import { add, addScaled, greater, least, lesser, most, scale, splat, sub, zero } from '../../math/lanes';
import { cross, dot, lengthSquared, normalizeOr, withW, wOf } from '../../math/vector';
import { List } from '../../memory/list';
import { workspace } from '../../memory/workspace';
import { Facet, Mesh } from '../../shapes/3d/mesh';
import { Shape, ShapeKind } from '../../shapes/shape';
import { CLIP_TOLERANCE, ENDLESS, SLOP, SPECULATIVE_DISTANCE } from '../../tolerances';
import { inUnits } from '../../world';
import { collision } from '../patch';
import { hides, isSameDirection } from '../seams';
import { clipped } from './clip';
import { clipAlongSeparation, clipShapes, ensureDeepest } from './convex';
import { deepestPoint, gapAlong, separate, separation } from './separation';

/** A round shape rides this share of its radius past a seam: the wedge that opens over a ridge of 5°. */
const RIDGE_ALLOWANCE: f32 = 0.05;

const bounds = workspace<Bounds>();
const facet = workspace<Facet>();
const otherFacet = workspace<Facet>();
const leaves = workspace<List<i32>>();
const otherLeaves = workspace<List<i32>>();
const edgeLeaves = workspace<List<i32>>();

/** @inline */
function isInsideEdge(start: v128, end: v128, point: v128, tolerance: f32): bool {
  const outward = cross(sub(end, start), facet.core);
  const beyond = dot(outward, sub(point, start));
  return beyond <= 0 || beyond * beyond <= tolerance * tolerance * lengthSquared(outward);
}

/** @inline */
function isOverFacet(point: v128, tolerance: f32): bool {
  return (
    isInsideEdge(facet.a, facet.b, point, tolerance) &&
    isInsideEdge(facet.b, facet.c, point, tolerance) &&
    isInsideEdge(facet.c, facet.a, point, tolerance)
  );
}

/** Whether a contact at `point` with `normal` leans out over a sharp edge that it touches. */
function leansOverSharpEdge(point: v128, normal: v128): bool {
  for (let edge = 0; edge < 3; edge++) {
    if (((facet.sharpEdges >> edge) & 1) === 0) continue;
    const start = edge === 0 ? facet.a : edge === 1 ? facet.b : facet.c;
    const end = edge === 0 ? facet.b : edge === 1 ? facet.c : facet.a;
    const outward = normalizeOr(cross(sub(end, start), facet.core), zero());
    if (dot(outward, normal) > 1e-3 && dot(outward, sub(point, start)) > -inUnits(SLOP)) return true;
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
  const isSmooth = facet.sharpEdges === 0;
  const tolerance = inUnits(CLIP_TOLERANCE) + (isSmooth ? RIDGE_ALLOWANCE * b.radius : 0);
  const isOver = isOverFacet(deepest, tolerance);
  clipShapes(facet, b, pose, normal, tolerance);
  if (isOver) ensureDeepest(addScaled(deepest, normal, -height), gap);

  const isShallow = clipped.gap > -inUnits(SPECULATIVE_DISTANCE) || mesh.isOneSided;
  if (!isShallow || !(isOver || isSmooth)) {
    separate(facet, b, pose, normal, 0, collision.margin);
    if (separation.gap > collision.margin) return true;
    if (!isSameDirection(separation.normal, normal) && leansOverSharpEdge(separation.onA, separation.normal))
      return false;
    if (clipped.count === 0 && dot(separation.normal, normal) > 0.5) clipped.add(separation.onA, separation.gap);
    limitDepth(separation.gap - inUnits(SLOP));
  }
  collision.merge(clipped, leaf, b.kind === ShapeKind.Ball);
  return true;
}

function isHidden(b: Shape, pose: Transform, faceCount: i32): bool {
  for (let index = 0; index < faceCount; index++) {
    const face = collision.patch(index);
    if (isSameDirection(face.normal, separation.normal)) continue;
    if (hides(face.gap, gapAlong(facet, b, pose, face.normal))) return true;
  }
  return false;
}

/** Collides the triangles within `bounds` with a convex shape. */
function collideLeaves(mesh: Mesh, b: Shape, pose: Transform): void {
  const viewpoint = pose.apply(b.center);
  leaves.clear();
  edgeLeaves.clear();
  mesh.tree.search<i32>(bounds, leaves);
  for (let index = 0; index < leaves.length; index++) {
    const leaf = leaves.get(index);
    mesh.readFacet(leaf, viewpoint, facet);
    if (!collideFace(mesh, leaf, b, pose)) edgeLeaves.push(leaf);
  }
  const faceCount = collision.count;
  for (let index = 0; index < edgeLeaves.length; index++) {
    mesh.readFacet(edgeLeaves.get(index), viewpoint, facet);
    separate(facet, b, pose, facet.core, 0, collision.margin);
    if (isHidden(b, pose, faceCount)) continue;
    clipAlongSeparation(facet, b, pose);
    collision.merge(clipped, edgeLeaves.get(index), b.kind === ShapeKind.Ball);
  }
}

/** Reads a triangle of the moving mesh, with its centre set a little inside the mesh to tell its sides apart. */
function readOtherFacet(mesh: Mesh, leaf: i32): void {
  const triangle = mesh.triangle(leaf >> 1);
  const a = mesh.vertex(triangle.a);
  const front = cross(sub(mesh.vertex(triangle.b), a), sub(mesh.vertex(triangle.c), a));
  mesh.readFacet(leaf, addScaled(a, front, ENDLESS), otherFacet);
  const toMiddle = normalizeOr(sub(mesh.center, otherFacet.center), zero());
  const inward = mesh.winding === 0 ? toMiddle : scale(otherFacet.core, -mesh.winding);
  otherFacet.center = addScaled(otherFacet.center, inward, 2 * inUnits(SPECULATIVE_DISTANCE));
}

/** A is a mesh or a half-space. Each triangle of B that comes near it acts as a convex shape. */
function collideWithMesh(a: Shape, b: Mesh, pose: Transform, padding: f32): void {
  if (a.kind === ShapeKind.HalfSpace) {
    const lowest = dot(pose.apply(b.center), a.core) - dot(f32x4.abs(pose.unrotate(a.core)), b.extent);
    if (lowest > padding) return;
    bounds.set(b.center, b.extent);
  } else {
    const extent = f32x4(
      dot(f32x4.abs(pose.x), a.extent),
      dot(f32x4.abs(pose.y), a.extent),
      dot(f32x4.abs(pose.z), a.extent),
      0,
    );
    bounds.set(pose.unapply(a.center), add(extent, splat(padding)));
  }
  otherLeaves.clear();
  b.tree.search<i32>(bounds, otherLeaves);
  for (let index = 0; index < otherLeaves.length; index++) {
    readOtherFacet(b, otherLeaves.get(index));
    if (a.kind === ShapeKind.HalfSpace) {
      separate(a, otherFacet, pose, a.core, 0, collision.margin);
      collision.clearance = lesser(collision.clearance, separation.gap);
      if (separation.gap > collision.margin) continue;
      clipAlongSeparation(a, otherFacet, pose);
      collision.merge(clipped, 0, false);
      continue;
    }
    const first = pose.apply(otherFacet.a);
    const second = pose.apply(otherFacet.b);
    const third = pose.apply(otherFacet.c);
    bounds.lower = least(least(first, second), third);
    bounds.upper = most(most(first, second), third);
    bounds.pad(splat(padding));
    collideLeaves(changetype<Mesh>(a), otherFacet, pose);
  }
}

/** At least one of the shapes is a mesh. Triangles within `padding` count towards the clearance. */
export function collideMeshes(a: Shape, b: Shape, pose: Transform, padding: f32): void {
  collision.clearance = padding;
  if (b.kind === ShapeKind.Mesh) collideWithMesh(a, changetype<Mesh>(b), pose, padding);
  else {
    const extent = least(add(pose.enclose(sub(b.extent, splat(b.radius))), splat(b.radius)), splat(b.outerRadius));
    bounds.set(pose.apply(b.center), add(extent, splat(padding)));
    collideLeaves(changetype<Mesh>(a), b, pose);
  }
  collision.reduceAll();
}
