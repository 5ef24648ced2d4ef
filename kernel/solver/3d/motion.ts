// A linear and an angular part, which lie one after the other in a body.
import { WideSpin, WideVector } from '../../math/3d/wide';
import { Lanes } from '../../math/word';

/** @inline */
export function gatherMotion(bodies: Lanes, field: usize, linear: WideVector, angular: WideSpin): void {
  linear.gather(bodies, field);
  angular.gather(bodies, field + 16);
}

/** @inline */
export function scatterMotion(bodies: Lanes, field: usize, linear: WideVector, angular: WideSpin): void {
  linear.scatter(bodies, field);
  angular.scatter(bodies, field + 16);
}
