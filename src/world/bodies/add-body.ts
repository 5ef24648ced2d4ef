import { invalid } from '../../errors/index.js';
import { checkOptions } from '../../input/checks.js';
import { Vec3 } from '../../math/index.js';
import { ColliderOf } from '../colliders/collider.js';
import type { Leaf } from '../colliders/leaves.js';
import { acquireLeaves } from '../colliders/parts.js';
import { type ColliderSettings, readColliderSettings } from '../colliders/settings.js';
import type { Core } from '../core.js';
import type { WorldDimension } from '../dimension.js';
import { readAngular, readLinear, readPlacement } from '../space.js';
import { BodyOf } from './body.js';
import { checkMassOf } from './mass.js';
import { checkMayMove } from './motion.js';
import type { BodyOptionsOf } from './options.js';
import { BODY_KEYS, changeBodySettings, DEFAULT_BODY } from './settings.js';

/** Holds the shapes of all the colliders, or throws and holds none. */
function acquireAll<D extends WorldDimension>(core: Core<D>, colliders: readonly ColliderSettings<D>[]): Leaf<D>[][] {
  const leaves: Leaf<D>[][] = [];
  try {
    for (const collider of colliders) leaves.push(acquireLeaves(core, collider));
    if (colliders.length !== 1)
      core.reserveRoom(leaves.reduce((count: number, held: Leaf<D>[]): number => count + held.length, 1));
  } catch (error) {
    for (const held of leaves) core.shapes.release(held);
    throw error;
  }
  return leaves;
}

/** All that can fail comes before the first change. */
export function addBody<D extends WorldDimension>(core: Core<D>, options: BodyOptionsOf<D>): BodyOf<D> {
  const { kernel, space } = core;
  const { linearVelocity, angularVelocity, colliders = [] } = checkOptions(options, 'a body', BODY_KEYS);
  const settings = changeBodySettings(space, DEFAULT_BODY, options);
  const placement = readPlacement(space, options, '');
  const velocity =
    linearVelocity === undefined ? Vec3.ZERO : readLinear(space, linearVelocity, 'linearVelocity', new Vec3());
  const spin =
    angularVelocity === undefined ? Vec3.ZERO : readAngular(space, angularVelocity, 'angularVelocity', new Vec3());
  checkMayMove(settings.type, velocity, 'linearVelocity');
  checkMayMove(settings.type, spin, 'angularVelocity');
  if (!Array.isArray(colliders)) throw invalid('colliders', 'an array of shapes or { shape, … }', colliders);
  const colliderSettings: ColliderSettings<D>[] = [];
  for (const collider of colliders) colliderSettings.push(readColliderSettings(space, collider));
  for (const collider of colliderSettings) checkMassOf(space, settings, collider);
  const leaves = acquireAll(core, colliderSettings);

  const body = new BodyOf(core, settings, placement);
  body.colliderList = colliderSettings.map(
    (collider: ColliderSettings<D>, index: number): ColliderOf<D> => new ColliderOf(body, collider, leaves[index]),
  );
  body.updateMass();
  kernel.putVector(0, velocity);
  kernel.putVector(1, spin);
  kernel.calls.setVelocity(body.address, true, true);
  kernel.calls.setBodyEnabled(body.address, settings.enabled);
  return body;
}
