import { Patch } from '../patch';

export const MAX_POINTS: i32 = 2;

/** Two points that lie far apart are all the corners that a patch in a plane has. @inline */
export function keepCorners(patch: Patch, first: v128, second: v128, _tolerance: f32): void {
  patch.count = 2;
  patch.setPoint(0, first);
  patch.setPoint(1, second);
}
