// One round of the search for a separation: the part of a tetrahedron that is nearest to the target.
import { WideVector } from '../../math/3d/wide';
import {
  add,
  addScaled,
  bits,
  choose,
  clamp,
  div,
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
import { normalize, xOf } from '../../math/vector';
import { WideWord } from '../../math/word';
import { registers, workspace } from '../../memory/workspace';
import { TINY } from '../../tolerances';
import { copyVertex, differences, nearest, setVertex, simplex } from '../simplex';

const edges = registers<WideVector>();
const nextEdges = registers<WideVector>();
const toTarget = registers<WideVector>();
const normals = workspace<WideVector>();
const swept = workspace<WideVector>();
const weights = workspace<WideWord>();

/** Tries the three edges and the three triangles that meet at the newest vertex, one in each lane. @inline */
export function findNearest(newest: v128, target: v128): void {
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

/** Keeps the newest vertex and the nearest old ones. @inline */
export function advance(onA: v128, onB: v128, newest: v128): void {
  const second = simplex.vertex(nearest.second);
  const secondOnA = second.onA;
  const secondOnB = second.onB;
  const secondDifference = differences.row(nearest.second);
  copyVertex(1, nearest.first);
  setVertex(2, secondOnA, secondOnB, secondDifference);
  setVertex(0, onA, onB, newest);
}

/** The nearest point, on A's core. @inline */
export function nearestOnA(): v128 {
  const start = simplex.vertex(0).onA;
  const onEdge = addScaled(start, sub(simplex.vertex(1).onA, start), nearest.firstWeight);
  return addScaled(onEdge, sub(simplex.vertex(2).onA, start), nearest.secondWeight);
}
