// Named collision systems as 32 layers.
//
// A bit for each name would not do: there may be more than 32 names, and a deny list is not the inverse of a mask when
// a collider is in several systems. So a layer stands for all the filters that are accepted by the same others.
import type { Collider, Layers } from '../../world/3d/index.js';
import type { Filter } from '../scene/description.js';
import { accepts } from '../scene/surfaces.js';

const LAYERS = 32;
/** Sorting filters into layers compares each with each. */
const MOST_FILTERS = 1024;

/** The layers of each filter, or `undefined` if 32 are too few. Layer 0 is that of colliders with no filter. */
export function assignLayers(filters: readonly Filter[]): Map<Filter, Layers> | undefined {
  if (filters.length > MOST_FILTERS) return undefined;
  // For each layer, a letter for each filter that says whether it accepts the layer.
  const verdicts: string[] = [];
  const layers: number[] = [];
  for (const member of [undefined, ...filters]) {
    const verdict = filters.map((filter) => (accepts(filter, member) ? 'y' : 'n')).join('');
    if (!verdicts.includes(verdict)) verdicts.push(verdict);
    if (verdicts.length > LAYERS) return undefined;
    layers.push(verdicts.indexOf(verdict));
  }
  return new Map(
    filters.map((filter, index) => {
      // Layers that the file does not use belong to the game, and are treated like layer 0.
      let mask = 0;
      for (let layer = 0; layer < LAYERS; layer++)
        if ((verdicts[layer] ?? verdicts[0])[index] === 'y') mask |= 1 << layer;
      return [filter, { memberships: (1 << layers[index + 1]) >>> 0, filters: mask >>> 0 }];
    }),
  );
}

/** The filters of colliders from files that need more layers than there are. */
export const hookedFilters = new WeakMap<Collider, Filter>();

/** The `filterPair` hook of those colliders. */
export function filterByName(self: Collider, other: Collider): boolean {
  const [mine, theirs] = [hookedFilters.get(self), hookedFilters.get(other)];
  return (!mine || accepts(mine, theirs)) && (!theirs || accepts(theirs, mine));
}
