import { ShapeOf } from '../../geometry/shape.js';
import type { BodyOf } from '../../world/bodies/body.js';
import type { ColliderOf } from '../../world/colliders/collider.js';
import type { ColliderOptionsOf } from '../../world/colliders/options.js';
import { ALL_LAYERS } from '../../world/colliders/settings.js';
import type { WorldDimension } from '../../world/dimension.js';
import { changedKeys, setOptions } from './options.js';

export type GivenCollider<D extends WorldDimension> = D['shape'] | ColliderOptionsOf<D>;

export function optionsOf<D extends WorldDimension>(given: GivenCollider<D>): ColliderOptionsOf<D> {
  return given instanceof ShapeOf ? { shape: given as D['shape'] } : (given as ColliderOptionsOf<D>);
}

/** Returns false, and does nothing, if an option was taken away: only a new collider has every default. */
export function editCollider<D extends WorldDimension>(
  collider: ColliderOf<D>,
  applied: ColliderOptionsOf<D>,
  wanted: ColliderOptionsOf<D>,
): boolean {
  const keys = changedKeys(applied, wanted) as (keyof ColliderOptionsOf<D>)[];
  if (collider.isRemoved() || keys.some((key): boolean => wanted[key] === undefined)) return false;
  // The setter keeps a mask that is left out.
  if (keys.includes('layers')) collider.setLayers(ALL_LAYERS);
  setOptions(collider, keys, applied, wanted, {});
  return true;
}

/** One of the `colliders` of a `RigidBody`. */
export interface ListedCollider<D extends WorldDimension> {
  readonly collider: ColliderOf<D>;
  readonly applied: ColliderOptionsOf<D>;
}

/** Brings `listed` in line with `wanted`. A collider that is still wanted stays, wherever it is in the list now. */
export function editColliderList<D extends WorldDimension>(
  body: BodyOf<D>,
  listed: ListedCollider<D>[],
  wanted: readonly ColliderOptionsOf<D>[],
): void {
  const spare = listed.filter(({ collider }): boolean => !collider.isRemoved());
  const unmatched = wanted.filter((options: ColliderOptionsOf<D>): boolean => {
    const index = spare.findIndex(({ applied }): boolean => changedKeys(applied, options).length === 0);
    return index < 0 || spare.splice(index, 1).length === 0;
  });
  for (const options of unmatched) {
    const index = Math.max(
      spare.findIndex(({ applied }): boolean => applied.shape === options.shape),
      0,
    );
    if (index < spare.length && editCollider(spare[index].collider, spare[index].applied, options))
      spare.splice(index, 1);
    else listed.push({ collider: body.addCollider(options), applied: options });
  }
  for (const { collider } of spare) collider.remove();
  listed.splice(0, listed.length, ...listed.filter(({ collider }): boolean => !collider.isRemoved()));
}
