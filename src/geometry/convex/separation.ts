// The signed distance between two solids.
import type { Frame } from '../base/frame.js';
import { Vector } from '../base/vector.js';
import { POINT } from '../forms/box.js';
import type { Convex } from '../forms/convex.js';
import type { Solid } from '../forms/form.js';
import type { Plane } from '../forms/plane.js';
import { difference } from './difference.js';
import type { Gap } from './gap.js';
import { Cutoffs, runGjk } from './gjk.js';
import { penetrate } from './penetration.js';
import { ROUNDING } from './tolerances.js';

/** How much is wanted: the distance of shapes that are apart, or also the depth of those that are not. */
export type Detail = 'distance' | 'depth';

export interface Request {
  readonly dimension: number;
  readonly detail: Detail;
  /** The greatest distance of interest. */
  readonly score: number;
}

/** Everything, at any distance. */
export class FullRequest implements Request {
  dimension: number = 3;
  detail: Detail = 'depth';
  score: number = Infinity;
}

const cutoffs = new Cutoffs();
const local = new Vector();

/**
 * Fills `gap` for two solids, with the second at `frame`. False if they are farther apart than the request cares about.
 * For an overlap whose depth is not wanted, only `dist` is set, to 0 or less.
 */
export function separate(first: Solid, second: Solid, frame: Frame, request: Request, gap: Gap): boolean {
  if (first.type === 'plane' || second.type === 'plane') measureAlong(first, second, frame, gap);
  else if (!separateFromPoint(first, second, frame, gap)) {
    const radius = first.radius + second.radius;
    cutoffs.far = Math.max(request.score + radius, 0);
    cutoffs.above = -Infinity;
    cutoffs.within = request.detail === 'depth' ? 0 : radius;
    const outcome = runGjk(difference.begin(first, second, frame), cutoffs, gap);
    if (outcome === 'noIntersection') return false;
    if (outcome !== 'closestPoints') {
      gap.dist = 0;
      if (request.detail !== 'depth') return true;
      penetrate(difference, request.dimension, gap);
    }
    gap.round(first, second);
  }
  if (gap.dist > 0 && gap.dist <= gap.noise) gap.dist = 0;
  return gap.dist <= request.score + gap.noise;
}

/** The short way for a ball against a core that knows its nearest point. False if this is not such a pair. */
function separateFromPoint(first: Convex, second: Convex, frame: Frame, gap: Gap): boolean {
  if (second.core === POINT.core && first.core.nearest(frame.origin, gap)) gap.point2.copy(frame.origin);
  else if (
    first.core === POINT.core &&
    second.core.nearest(frame.unrotate(local.setNegated(frame.origin), local), gap)
  ) {
    frame.rotate(gap.normal.setNegated(gap.normal), gap.normal);
    gap.point1.set(0, 0, 0);
    gap.point2.setScaled(gap.normal, gap.dist);
  } else return false;
  const { x, y, z } = frame.origin;
  gap.noise = ROUNDING * (Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) + first.radius + second.radius);
  gap.round(first, second);
  return true;
}

/**
 * Sets `gap` to the room between two solids along its normal, which never exceeds their signed distance. A half-space
 * puts its own normal there first, since along any other it has no end. The result is then the signed distance itself.
 */
export function measureAlong(first: Solid, second: Solid, frame: Frame, gap: Gap): void {
  const { normal, point1, point2 } = gap;
  if (first.type === 'plane') normal.copy(first.normal);
  else if (second.type === 'plane') frame.rotate(normal.setNegated(second.normal), normal);
  if (first.type === 'plane') point1.set(0, 0, 0);
  else first.support(normal, point1);
  if (second.type === 'plane') point2.copy(frame.origin);
  else frame.transform(second.support(frame.unrotate(local.setNegated(normal), local), point2), point2);
  gap.dist = local.setDifference(point2, point1).dot(normal);
  gap.noise = ROUNDING * (point1.largest() + point2.largest() + frame.origin.largest());
  if (first.type === 'plane') point1.copy(point2).addScaled(normal, -gap.dist);
  else if (second.type === 'plane') point2.copy(point1).addScaled(normal, gap.dist);
  if (first.type === 'plane' && second.type === 'plane' && !faceEachOther(first, second, frame)) gap.dist = -Infinity;
}

/** Two half-spaces overlap without end unless their normals are opposed. */
function faceEachOther(first: Plane, second: Plane, frame: Frame): boolean {
  return frame.rotate(second.normal, local).add(first.normal).largest() <= ROUNDING;
}
