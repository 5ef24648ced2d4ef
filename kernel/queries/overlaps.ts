import { Collider } from '../bodies/collider';
import { refitTrees } from '../broadphase/new-pairs';
import { Bounds } from '../math/bounds';
import { add, sub } from '../math/lanes';
import { roundingOf } from '../math/position';
import { vectorIn } from '../memory/exchange';
import { List } from '../memory/list';
import { sortByKey } from '../memory/sort';
import { workspace } from '../memory/workspace';
import { world } from '../world';
import { queryFilter } from './filter';

/** The colliders that the last search found, in order of creation. */
export const candidates = workspace<List<Collider>>();
const bounds = workspace<Bounds>();

/** Finds the colliders whose padded bounds meet the box from slot 0 to slot 1. */
export function findCandidates(): i32 {
  refitTrees();
  bounds.lower = sub(vectorIn(0), roundingOf(vectorIn(0)));
  bounds.upper = add(vectorIn(1), roundingOf(vectorIn(1)));
  candidates.clear();
  world.staticTree.search<Collider>(bounds, candidates);
  world.movingTree.search<Collider>(bounds, candidates);
  for (let index = candidates.length - 1; index >= 0; index--) {
    if (!queryFilter.accepts(candidates.get(index))) candidates.swapRemove(index);
  }
  sortByKey<Collider>(candidates);
  return candidates.length;
}
