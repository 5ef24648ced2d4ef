import { Buffer } from '../memory/list';
import { workspace } from '../memory/workspace';

const staging = workspace<Buffer>();

/** Where the host may write `bytes` of input for the next call. */
export function stage(bytes: usize): usize {
  // A vector of three is read as four.
  staging.reserveBytes(bytes + 4, 0);
  return staging.data;
}

/** One of the points that the host has staged, each as three f32. @inline */
export function stagedPoint(points: usize, index: i32): v128 {
  return f32x4.replace_lane(v128.load(points + <usize>index * 12), 3, 0);
}

/** @inline */
export function stagedInteger(integers: usize, index: i32): i32 {
  return load<i32>(integers + <usize>index * 4);
}
