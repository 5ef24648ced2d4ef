// The separating axis test for two boxes, three axes at a time.
import { Matrix, Transform } from '../../math/3d/transform';
import { addProduct, choose, div, flipBy, keep, most, mul, splat, sub } from '../../math/lanes';
import {
  allX,
  allY,
  allZ,
  cross,
  cycle,
  dot,
  greatestAxis,
  greatestComponent,
  normalize,
  xOf,
} from '../../math/vector';
import { registers } from '../../memory/workspace';
import { Shape } from '../../shapes/shape';
import { ENDLESS, SLOP } from '../../tolerances';
import { inUnits } from '../../world';
import { separation } from '../separation';

const inverse = registers<Matrix>();

/**
 * The gaps along the cross products of A's three axes with one axis of B. `widthOfB` is B's half width along each
 * product, before it is made unit length. @inline
 */
function edgeGaps(edge: v128, offset: v128, extentA: v128, widthOfB: v128): v128 {
  const next = f32x4.abs(cycle(edge));
  const last = cycle(next);
  const widthOfA = addProduct(mul(cycle(extentA), last), cycle(cycle(extentA)), next);
  const squaredSines = addProduct(mul(next, next), last, last);
  const gaps = div(sub(sub(f32x4.abs(cross(edge, offset)), widthOfA), widthOfB), f32x4.sqrt(squaredSines));
  // Edges that are nearly parallel give no axis, and the faces beside them serve.
  return choose(f32x4.gt(squaredSines, splat(1e-4)), gaps, splat(-ENDLESS));
}

/** Sets the normal and the gap of `separation`. A face wins a near tie, because it gives the steadier manifold. */
export function separateBoxes(a: Shape, b: Shape, pose: Transform, limit: f32): void {
  const offset = pose.origin;
  const radii = a.radius + b.radius;
  inverse.setTranspose(pose);
  const offsetInB = inverse.rotate(offset);
  const facesA = sub(sub(f32x4.abs(offset), a.core), pose.enclose(b.core));
  const facesB = sub(sub(f32x4.abs(offsetInB), b.core), inverse.enclose(a.core));
  const gapA = xOf(greatestComponent(facesA));
  const gapB = xOf(greatestComponent(facesB));
  const faceGap = xOf(greatestComponent(most(facesA, facesB)));
  separation.gap = faceGap - radii;
  if (separation.gap > limit) return;

  const x = f32x4.abs(pose.x);
  const y = f32x4.abs(pose.y);
  const z = f32x4.abs(pose.z);
  const edgesX = edgeGaps(pose.x, offset, a.core, addProduct(mul(allY(b.core), z), allZ(b.core), y));
  const edgesY = edgeGaps(pose.y, offset, a.core, addProduct(mul(allZ(b.core), x), allX(b.core), z));
  const edgesZ = edgeGaps(pose.z, offset, a.core, addProduct(mul(allX(b.core), y), allY(b.core), x));
  const edges = most(most(edgesX, edgesY), edgesZ);
  const edgeGap = xOf(greatestComponent(edges));
  const tolerance = inUnits(SLOP);

  if (edgeGap > faceGap + 0.5 * tolerance) {
    separation.gap = edgeGap - radii;
    if (separation.gap > limit) return;
    const isX = xOf(greatestComponent(edgesX)) === edgeGap;
    const isY = xOf(greatestComponent(edgesY)) === edgeGap;
    const axisOfA = keep(greatestAxis(isX ? edgesX : isY ? edgesY : edgesZ), splat(1));
    const normal = normalize(cross(axisOfA, isX ? pose.x : isY ? pose.y : pose.z));
    separation.normal = flipBy(normal, splat(dot(normal, offset)));
  } else if (gapB > gapA + 0.1 * tolerance) {
    separation.normal = pose.rotate(keep(greatestAxis(facesB), flipBy(splat(1), offsetInB)));
  } else {
    separation.normal = keep(greatestAxis(facesA), flipBy(splat(1), offset));
  }
}
