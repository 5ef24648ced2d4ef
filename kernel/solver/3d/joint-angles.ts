// The angles between the frames of four joints.
import { WideSpin, WideVector } from '../../math/3d/wide';
import { add, flipBy, most, reciprocalOrZero, scale, splat } from '../../math/lanes';
import { arcTangent, unwrap } from '../../math/trigonometry';
import { unitAxis } from '../../math/vector';
import { WideWord } from '../../math/word';
import { registers } from '../../memory/workspace';
import { Measure } from '../joint';
import { axisOf, frameA, frameB, normalizeWide, relative } from '../joint-pose';

const other = registers<WideVector>();

/** The angle of a hinge, up to whole turns. @inline */
export function hingeAngle(): v128 {
  return scale(arcTangent(relative.x, relative.w), 2);
}

/** Returns an angular measure of the frames, and puts the axis about which it grows in `out`. */
export function measureAngle(measure: Measure, axis: i32, last: v128, out: WideSpin): v128 {
  const component = changetype<WideWord>(relative).row(axis);
  if (measure === Measure.Tilt) {
    other.fill(unitAxis(axis));
    out.setCross(relative, other);
    // Half a turn from its lock the true Jacobian is singular, and the correction would have no bound.
    out.addScaled(other, flipBy(most(f32x4.abs(relative.w), scale(f32x4.abs(component), 0.5)), relative.w));
    frameA.rotate(out, out);
    return scale(component, 2);
  }
  if (measure === Measure.Turn) {
    out.setScaled(relative, flipBy(splat(1), relative.w));
    const sine = normalizeWide(out);
    frameA.rotate(out, out);
    return scale(arcTangent(sine, f32x4.abs(relative.w)), 2);
  }
  axisOf(frameA, axis, out);
  axisOf(frameB, axis, other);
  const cosine = out.dot(other);
  if (measure === Measure.Swing) {
    out.setCross(out, other);
    return arcTangent(normalizeWide(out), cosine);
  }
  // A twist has no meaning when the axes are opposed, and its Jacobian grows without bound on the way there.
  out.setSum(out, other);
  out.setScaled(out, reciprocalOrZero(most(add(splat(1), cosine), splat(0.05))));
  return unwrap(scale(arcTangent(component, relative.w), 2), last);
}
