// The axis along which two convex shapes are farthest apart, or overlap least.
//
// Apart, this is the distance search of Gilbert, Johnson and Keerthi: walk a simplex of the difference A - B towards
// the origin. In overlap the origin is inside, so the walk aims at the origin's shadow on the best support plane found
// so far, which is never inside. When the simplex reaches that point, no nearby plane is better. The idea of the
// moving target is Ross Nordby's. A pair starts from its last simplex, and mostly ends in two rounds.
import { Transform } from '../../math/3d/transform';
import { WideVector } from '../../math/3d/wide';
import {
  add,
  addScaled,
  bits,
  choose,
  clamp,
  div,
  greater,
  laneAt,
  laneOf,
  leastLane,
  most,
  mul,
  negate,
  scale,
  splat,
  sub,
  zero,
} from '../../math/lanes';
import { dot, length, normalize, withW, xOf } from '../../math/vector';
import { WideWord } from '../../math/word';
import { workspace } from '../../memory/workspace';
import { support } from '../../shapes/3d/support';
import { Shape, ShapeKind } from '../../shapes/shape';
import { ENDLESS, SEARCH_TOLERANCE, TINY } from '../../tolerances';
import { inUnits } from '../../world';

const MOST_ROUNDS: i32 = 32;

/** A point of the difference of the cores. */
@unmanaged
class Vertex {
  /** Each in its shape's own space, so that they still hold after the shapes have moved. */
  onA!: v128;
  onB!: v128;
}

/** Three vertices, of which some may be the same. */
@unmanaged
export class Simplex {
  @inline vertex(index: i32): Vertex {
    return changetype<Vertex>(changetype<usize>(this) + <usize>index * offsetof<Vertex>());
  }
}

export const CACHE_BYTES: usize = 3 * offsetof<Vertex>();

@unmanaged
export class Separation {
  /** From A to B, in A's frame. */
  normal!: v128;
  /** On A's surface. Not set if the gap is past the limit. */
  onA!: v128;
  /** Negative in overlap. Past the limit, it is only a lower bound. */
  gap!: f32;
  /** `simplex` holds the end of a search. */
  hasSimplex!: bool;
}

export const separation = workspace<Separation>();
export const simplex = workspace<Simplex>(CACHE_BYTES);

const differences = workspace<WideWord>();
const edges = workspace<WideVector>();
const nextEdges = workspace<WideVector>();
const toTarget = workspace<WideVector>();
const normals = workspace<WideVector>();
const swept = workspace<WideVector>();
const weights = workspace<WideWord>();

/** The part of a simplex that is nearest to the target: the newest vertex and one or two of the old. */
@unmanaged
class Nearest {
  /** A unit vector from there to the target. */
  direction!: v128;
  distance!: f32;
  first!: i32;
  second!: i32;
  firstWeight!: f32;
  secondWeight!: f32;
}
const nearest = workspace<Nearest>();

/** Tries the three edges and the three triangles that meet at the newest vertex, one in each lane. @inline */
function findNearest(newest: v128, target: v128): void {
  const toFirst = sub(differences.x, newest);
  const offset = sub(target, newest);
  edges.transpose(toFirst, sub(differences.y, newest), sub(differences.z, newest), toFirst);
  nextEdges.set(nextLanes(edges.x), nextLanes(edges.y), nextLanes(edges.z));
  toTarget.fill(offset);
  const lengths = most(edges.dot(edges), splat(TINY));

  normals.setCross(edges, nextEdges);
  swept.setCross(edges, toTarget);
  const areas = normals.dot(normals);
  const second = normals.dot(swept);
  const first = negate(normals.dotEach(nextLanes(swept.x), nextLanes(swept.y), nextLanes(swept.z)));
  const isOver = v128.and(f32x4.ge(f32x4.pmin(first, second), zero()), f32x4.le(add(first, second), areas));
  const isTriangle = v128.and(isOver, f32x4.gt(areas, scale(mul(lengths, nextLanes(lengths)), 1e-10)));
  const height = normals.dot(toTarget);
  const overFace = div(mul(height, height), areas);

  const fraction = clamp(div(edges.dot(toTarget), lengths), zero(), splat(1));
  swept.copy(toTarget);
  swept.addScaled(edges, negate(fraction));
  const distances = choose(isTriangle, overFace, swept.dot(swept));
  const lane = laneOf(distances, leastLane(distances));

  nearest.first = nearest.second = lane === 3 ? 0 : lane;
  nearest.distance = sqrt<f32>(xOf(leastLane(distances)));
  weights.x = choose(isTriangle, div(first, areas), fraction);
  weights.y = v128.and(isTriangle, div(second, areas));
  weights.z = height;
  nearest.firstWeight = laneAt(changetype<usize>(weights), lane);
  nearest.secondWeight = laneAt(changetype<usize>(weights) + 16, lane);
  if (((bits(isTriangle) >> lane) & 1) === 0) nearest.direction = scale(swept.lane(lane), 1 / nearest.distance);
  else {
    nearest.second = nearest.first === 2 ? 0 : nearest.first + 1;
    nearest.direction = scale(
      normalize(normals.lane(lane)),
      copysign<f32>(1, laneAt(changetype<usize>(weights) + 32, lane)),
    );
  }
}

/** The lanes hold vertices 0, 1, 2 and 0 again. This gives each the next. @inline */
function nextLanes(word: v128): v128 {
  return v128.shuffle<f32>(word, word, 1, 2, 0, 1);
}

/** @inline */
function setVertex(index: i32, onA: v128, onB: v128, difference: v128): void {
  simplex.vertex(index).onA = onA;
  simplex.vertex(index).onB = onB;
  differences.setRow(index, difference);
}

/** Keeps the newest vertex and the nearest old ones. @inline */
function advance(onA: v128, onB: v128, newest: v128): void {
  const second = simplex.vertex(nearest.second);
  const secondOnA = second.onA;
  const secondOnB = second.onB;
  const secondDifference = differences.row(nearest.second);
  setVertex(1, simplex.vertex(nearest.first).onA, simplex.vertex(nearest.first).onB, differences.row(nearest.first));
  setVertex(2, secondOnA, secondOnB, secondDifference);
  setVertex(0, onA, onB, newest);
}

/** The point of B's core, in A's frame, that reaches farthest against `normal`. @inline */
export function deepestPoint(b: Shape, pose: Transform, normal: v128): v128 {
  return pose.apply(support(b, pose.unrotate(negate(normal))));
}

/** The gap between two convex shapes along one axis. A half-space has a gap along its own normal only. */
export function gapAlong(a: Shape, b: Shape, pose: Transform, normal: v128): f32 {
  if (a.kind === ShapeKind.HalfSpace && dot(a.core, normal) < 0.99999) return -ENDLESS;
  const onA = a.kind === ShapeKind.HalfSpace ? zero() : support(a, normal);
  return dot(sub(deepestPoint(b, pose, normal), onA), normal) - a.radius - b.radius;
}

/**
 * Fills `separation` for B at `pose` in A's frame. The search starts along the unit vector `guess`, and from the
 * simplex at `cache` unless that is 0. It ends early once the gap is known to exceed `limit`.
 */
export function separate(a: Shape, b: Shape, pose: Transform, guess: v128, cache: usize, limit: f32): void {
  const radii = a.radius + b.radius;
  separation.hasSimplex = false;
  if (a.kind === ShapeKind.HalfSpace) {
    const deepest = deepestPoint(b, pose, a.core);
    separation.normal = a.core;
    separation.gap = dot(deepest, a.core) - radii;
    separation.onA = addScaled(deepest, a.core, -dot(deepest, a.core));
    return;
  }

  let direction = guess;
  let normal = guess;
  let depth = ENDLESS;
  let tolerance = inUnits(SEARCH_TOLERANCE);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const onA = support(a, direction);
    const onB = support(b, pose.unrotate(negate(direction)));
    const newest = sub(onA, pose.apply(onB));
    const reach = dot(newest, direction);
    if (reach < depth) {
      depth = reach;
      normal = direction;
      if (-depth - radii > limit) break;
    }
    if (round === 0) {
      tolerance += 2e-7 * length(newest);
      for (let index = 0; index < 3; index++) {
        const kept = changetype<Simplex>(cache).vertex(index);
        if (cache === 0) setVertex(index, onA, onB, newest);
        else setVertex(index, kept.onA, kept.onB, sub(kept.onA, pose.apply(kept.onB)));
      }
    }
    findNearest(newest, scale(normal, greater(depth, 0)));
    advance(onA, onB, newest);
    separation.hasSimplex = true;
    if (nearest.distance - greater(-depth, 0) < tolerance) {
      // Between cores that are well apart, the depth settles long before the direction does.
      if (nearest.distance > 50 * tolerance) normal = nearest.direction;
      break;
    }
    direction = nearest.direction;
  }

  separation.normal = withW(normal, 0);
  separation.gap = -depth - radii;
  if (separation.gap > limit) return;
  const start = simplex.vertex(0).onA;
  let onCore = addScaled(start, sub(simplex.vertex(1).onA, start), nearest.firstWeight);
  onCore = addScaled(onCore, sub(simplex.vertex(2).onA, start), nearest.secondWeight);
  separation.onA = addScaled(onCore, normal, a.radius);
}
