import { Lanes } from '../math/word';
import { post, Topic } from '../memory/outbox';
import { Manifold } from '../narrowphase/manifold';
import { Pair } from '../narrowphase/pair';

/** Posts the pairs of the manifolds in `lanes` that have closed or carried load for the first time. @inline */
export function reportPressed(manifolds: Lanes, lanes: i32): void {
  const known = i32x4.shl(manifolds.gather(offsetof<Manifold>('isPressed')), 31);
  for (let rest = lanes & ~i32x4.bitmask(known); rest !== 0; rest &= rest - 1) {
    const manifold = manifolds.record<Manifold>(ctz(rest));
    manifold.isPressed = true;
    post<Pair>(Topic.PressedPairs, manifold.pair);
  }
}
