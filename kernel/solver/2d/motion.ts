// A linear and an angular part, which share one word of a body.
import { WideSpin, WideVector } from '../../math/2d/wide';
import { zero } from '../../math/lanes';
import { Lanes, scatterRows, WideWord } from '../../math/word';
import { registers } from '../../memory/workspace';

const word = registers<WideWord>();

/** @inline */
export function gatherMotion(bodies: Lanes, field: usize, linear: WideVector, angular: WideSpin): void {
  word.gather(bodies, field);
  linear.set(word.x, word.y);
  angular.z = word.z;
}

/** @inline */
export function scatterMotion(bodies: Lanes, field: usize, linear: WideVector, angular: WideSpin): void {
  scatterRows(bodies, field, linear.x, linear.y, angular.z, zero());
}
