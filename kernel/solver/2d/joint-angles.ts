// The angle between the frames of four joints. A plane has only the one.
import { WideSpin } from '../../math/2d/wide';
import { splat } from '../../math/lanes';
import { arcTangent, unwrap } from '../../math/trigonometry';
import { Measure } from '../joint';
import { relative } from '../joint-pose';

/** Up to whole turns. @inline */
export function hingeAngle(): v128 {
  return arcTangent(relative.sine, relative.cosine);
}

/** Returns an angular measure of the frames, and puts the axis about which it grows in `out`. @inline */
export function measureAngle(measure: Measure, _axis: i32, last: v128, out: WideSpin): v128 {
  out.z = splat(1);
  return measure === Measure.Twist ? unwrap(hingeAngle(), last) : hingeAngle();
}
