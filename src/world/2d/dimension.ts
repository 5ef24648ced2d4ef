import type { Two } from '../../geometry/2d/space.js';

/** The types of the 2D world. */
export interface World2 extends Two {
  readonly rotation: number;
  readonly angular: number;
  readonly inertiaLike: number;
}
