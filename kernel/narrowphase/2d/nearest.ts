// One round of the search for a separation: the part of a triangle that is nearest to the target.
import { add, addScaled, clamp, div, flipBy, most, mul, splat, sub, zero } from '../../math/lanes';
import { dot, normalize, perpendicular, xOf, zOf } from '../../math/vector';
import { highHalves, lowHalves } from '../../math/word';
import { TINY } from '../../tolerances';
import { copyVertex, differences, nearest, setVertex, simplex } from '../simplex';

/** Adds each lane to its neighbour, which sums the x and y of two vectors that lie side by side. @inline */
function pairSums(word: v128): v128 {
  return add(word, v128.shuffle<f32>(word, word, 1, 0, 3, 2));
}

/** Tries the two edges that meet at the newest vertex, one in each half of a word. @inline */
export function findNearest(newest: v128, target: v128): void {
  const edges = sub(lowHalves(differences.x, differences.y), lowHalves(newest, newest));
  const offset = sub(target, newest);
  const toTarget = lowHalves(offset, offset);
  const lengths = most(pairSums(mul(edges, edges)), splat(TINY));
  const fractions = clamp(div(pairSums(mul(edges, toTarget)), lengths), zero(), splat(1));
  const rests = sub(toTarget, mul(edges, fractions));
  const distances = pairSums(mul(rests, rests));
  const isSecond = zOf(distances) < xOf(distances);
  nearest.first = i32(isSecond);
  nearest.distance = sqrt<f32>(isSecond ? zOf(distances) : xOf(distances));
  nearest.firstWeight = isSecond ? zOf(fractions) : xOf(fractions);

  const rest = isSecond ? highHalves(rests, zero()) : lowHalves(rests, zero());
  const across = perpendicular(isSecond ? highHalves(edges, zero()) : edges);
  // Over an edge, its own normal is far more exact than the short way to the target.
  const isOverEdge = nearest.firstWeight > 0 && nearest.firstWeight < 1;
  nearest.direction = normalize(isOverEdge ? flipBy(across, splat(dot(across, rest))) : rest);
}

/** Keeps the newest vertex and the nearest old one. @inline */
export function advance(onA: v128, onB: v128, newest: v128): void {
  copyVertex(1, nearest.first);
  setVertex(0, onA, onB, newest);
}

/** The nearest point, on A's core. @inline */
export function nearestOnA(): v128 {
  return addScaled(simplex.vertex(0).onA, sub(simplex.vertex(1).onA, simplex.vertex(0).onA), nearest.firstWeight);
}
