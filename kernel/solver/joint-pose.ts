// Where the frames of the bundle at hand are, in this substep.
import { WideVector } from '#math/wide';
import { WideRotation } from '#math/wide-rotation';
import { reciprocalOrZero } from '../math/lanes';
import { unitAxis } from '../math/vector';
import { registers, workspace } from '../memory/workspace';

export const armA = registers<WideVector>();
export const armB = registers<WideVector>();
/** From anchor A to anchor B. */
export const anchorOffset = registers<WideVector>();
export const frameA = workspace<WideRotation>();
export const frameB = workspace<WideRotation>();
/** Frame B as frame A sees it. */
export const relative = workspace<WideRotation>();

/** Makes a vector unit length, or zero, and returns the length that it had. @inline */
export function normalizeWide(vector: WideVector): v128 {
  const length = f32x4.sqrt(vector.dot(vector));
  vector.setScaled(vector, reciprocalOrZero(length));
  return length;
}

/** @inline */
export function axisOf(frame: WideRotation, axis: i32, out: WideVector): void {
  out.fill(unitAxis(axis));
  frame.rotate(out, out);
}
