import { Transform } from '../../math/2d/transform';
import { flipBy, greater, keep, splat, sub } from '../../math/lanes';
import { greatestAxis, greatestComponent, xOf } from '../../math/vector';
import { Shape } from '../../shapes/shape';
import { SLOP } from '../../tolerances';
import { inUnits } from '../../world';
import { separation } from '../separation';

/** The separating axis test for two boxes. Sets the normal and the gap of `separation`. A wins a near tie. @inline */
export function separateBoxes(a: Shape, b: Shape, pose: Transform, _limit: f32): void {
  const offsetInB = pose.unrotate(pose.origin);
  const sidesA = sub(sub(f32x4.abs(pose.origin), a.core), pose.enclose(b.core));
  const sidesB = sub(sub(f32x4.abs(offsetInB), b.core), pose.unenclose(a.core));
  const gapA = xOf(greatestComponent(sidesA));
  const gapB = xOf(greatestComponent(sidesB));
  separation.gap = greater(gapA, gapB);
  separation.normal =
    gapB > gapA + 0.1 * inUnits(SLOP)
      ? pose.rotate(keep(greatestAxis(sidesB), flipBy(splat(1), offsetInB)))
      : keep(greatestAxis(sidesA), flipBy(splat(1), pose.origin));
}
