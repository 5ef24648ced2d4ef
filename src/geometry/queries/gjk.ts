import { checkBoolean, checkOptions, checkRange } from '../../input/checks.js';
import { Frame } from '../base/frame.js';
import { type Dimension, type PoseOf, poseNames, readPose, type Space } from '../base/space.js';
import { ORIGIN } from '../base/vector.js';
import { difference } from '../convex/difference.js';
import { Gap } from '../convex/gap.js';
import { Cutoffs, type GjkKind, runGjk } from '../convex/gjk.js';
import type { Convex } from '../forms/convex.js';
import type { ShapeOf } from '../shape.js';
import { checkConvex } from '../support.js';
import type { GjkOptions, GjkOutOf, GjkResultOf } from './types.js';

const OPTIONS = ['maxDistance', 'exact'];
const POSE_12 = poseNames('pose12');
const frame = new Frame();
const gap = new Gap();
const cutoffs = new Cutoffs();

function outcome(first: Convex, second: Convex, options: GjkOptions): GjkKind {
  const { maxDistance = Infinity, exact = true } = checkOptions(options, 'options', OPTIONS);
  const radius = first.radius + second.radius;
  cutoffs.far = checkRange(maxDistance, 'maxDistance', 0, Infinity) + radius;
  cutoffs.above = radius + difference.begin(first, second, frame).noise;
  cutoffs.within = checkBoolean(exact, 'exact') ? 0 : cutoffs.far;
  const kind = runGjk(difference, cutoffs, gap);
  if (kind !== 'closestPoints') return kind;
  gap.round(first, second);
  if (gap.dist <= gap.noise) return 'intersection';
  return exact ? kind : 'proximity';
}

export function gjkIn<D extends Dimension>(
  space: Space<D>,
  pose12: PoseOf<D>,
  shape1: ShapeOf<D>,
  shape2: ShapeOf<D>,
  options: GjkOptions,
  out?: GjkOutOf<D>,
): GjkResultOf<D> {
  const first = checkConvex(shape1, 'shape1', space.dimension).form as Convex;
  const second = checkConvex(shape2, 'shape2', space.dimension).form as Convex;
  readPose(space, pose12, POSE_12, frame);
  const kind = outcome(first, second, options);
  if (!out && kind === 'intersection') return { kind };
  if (!out && kind !== 'closestPoints') return { kind, axis: space.vector(gap.normal) } as GjkResultOf<D>;
  const result = out ?? {
    kind,
    axis: space.vector(ORIGIN),
    point1: space.vector(ORIGIN),
    point2: space.vector(ORIGIN),
  };
  result.kind = kind;
  if (kind !== 'intersection') space.vector(gap.normal, result.axis);
  if (kind === 'closestPoints') {
    space.vector(gap.point1, result.point1);
    space.vector(gap.point2, result.point2);
  }
  return result as GjkResultOf<D>;
}
