// Turns a finished query into what users get: in world space, or with each shape's point and normal in its own frame.
import type { Dimension } from '../base/space.js';
import { ORIGIN, Vector } from '../base/vector.js';
import type { ContactOf } from './contact.js';
import type { LinearCast } from './linear-cast.js';
import type { PairQuery } from './pair.js';
import type { TurningCast } from './turning-cast.js';
import type { ClosestPointsOf, ClosestPointsOutOf, PointPairOf, ShapeHitOf } from './types.js';

export type Frames = 'world' | 'local';

const scratch = new Vector();

function writePoints({ space, gap, pose1, pose12 }: PairQuery, frames: Frames, out: PointPairOf<Dimension>): void {
  const world = frames === 'world';
  space.vector(world ? pose1.transform(gap.point1, scratch) : gap.point1, out.point1);
  space.vector(world ? pose1.transform(gap.point2, scratch) : pose12.untransform(gap.point2, scratch), out.point2);
}

function writeNormals(query: PairQuery, frames: Frames, out: { normal1: object; normal2: object }): void {
  const { space, gap } = query;
  const world = frames === 'world';
  space.vector(world ? query.pose1.rotate(gap.normal, scratch) : scratch.copy(gap.normal), out.normal1);
  scratch.setNegated(scratch);
  space.vector(world ? scratch : query.pose12.unrotate(scratch, scratch), out.normal2);
}

export function distanceResult({ found, gap }: PairQuery): number {
  return found ? Math.max(gap.dist, 0) : Infinity;
}

export function closestPointsResult<D extends Dimension>(
  query: PairQuery,
  frames: Frames,
  out?: ClosestPointsOutOf<D>,
): ClosestPointsOf<D> {
  const kind = !query.found ? 'disjoint' : query.gap.dist > 0 ? 'withinMargin' : 'intersecting';
  if (!out && kind !== 'withinMargin') return { kind };
  const result = out ?? { kind, point1: query.space.vector(ORIGIN), point2: query.space.vector(ORIGIN) };
  result.kind = kind;
  if (kind === 'withinMargin') writePoints(query, frames, result);
  return result as ClosestPointsOf<D>;
}

export function contactResult<D extends Dimension>(query: PairQuery, frames: Frames, out: ContactOf<D>): ContactOf<D> {
  writePoints(query, frames, out);
  writeNormals(query, frames, out);
  out.dist = query.gap.dist + 0;
  return out;
}

function emptyHit({ space }: PairQuery): ShapeHitOf<Dimension> {
  return {
    timeOfImpact: 0,
    point1: space.vector(ORIGIN),
    point2: space.vector(ORIGIN),
    normal1: space.vector(ORIGIN),
    normal2: space.vector(ORIGIN),
    status: 'converged',
  };
}

export function hitResult<D extends Dimension>(
  query: LinearCast | TurningCast,
  frames: Frames,
  out?: ShapeHitOf<D>,
): ShapeHitOf<D> | null {
  if (!query.found) return null;
  const hit = out ?? emptyHit(query);
  query.finish();
  writePoints(query, frames, hit);
  writeNormals(query, frames, hit);
  hit.timeOfImpact = query.startTime + query.time;
  hit.status = query.status;
  return hit as ShapeHitOf<D>;
}
