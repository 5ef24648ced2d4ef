import { Vec3 } from '../../math/index.js';
import type { ColliderOf } from '../colliders/collider.js';
import { checkFriction, checkRestitution } from '../colliders/settings.js';
import type { Core } from '../core.js';
import type { WorldDimension } from '../dimension.js';
import type { Kernel } from '../kernel/kernel.js';
import { readDirection, readLinear } from '../space.js';
import type { ContactPointOf, ManifoldOf } from './types.js';

const vector = new Vec3();

function manifoldsOf(kernel: Kernel, pair: number): number[] {
  const layout = kernel.layouts.Manifold;
  const manifolds: number[] = [];
  for (
    let next = kernel.integer(pair + kernel.layouts.Pair.firstManifold);
    next !== 0;
    next = kernel.integer(next + layout.next)
  ) {
    if (kernel.integer(next + layout.count) > 0) manifolds.push(next);
  }
  return manifolds;
}

/** 1 if the kernel's pair has `first` as its A, and -1 if not. */
function signOf<D extends WorldDimension>(core: Core<D>, pair: number, first: ColliderOf<D>): number {
  return core.colliderAt(core.kernel.integer(pair + core.kernel.layouts.Pair.colliderA)) === first ? 1 : -1;
}

/** The manifolds of one of the kernel's pairs, as `first` sees them. */
export function readManifolds<D extends WorldDimension>(
  core: Core<D>,
  pair: number,
  first: ColliderOf<D>,
): ManifoldOf<D>[] {
  const { kernel, space } = core;
  const sign = signOf(core, pair, first);
  return manifoldsOf(kernel, pair).map((address: number): ManifoldOf<D> => {
    const points = Array.from(
      { length: kernel.integer(address + kernel.layouts.Manifold.count) },
      (_, index: number): ContactPointOf<D> => {
        kernel.calls.readManifoldPoint(address, index);
        return {
          point: space.vector(kernel.takeVector(0, vector)),
          distance: kernel.takeNumber(1),
          normalImpulse: kernel.takeNumber(2),
        };
      },
    );
    kernel.calls.readManifold(address);
    return {
      normal: space.vector(kernel.takeVector(0, vector).scale(sign, vector)),
      friction: kernel.takeNumber(1),
      restitution: kernel.takeNumber(2),
      surfaceVelocity: space.vector(kernel.takeVector(3, vector).scale(sign, vector)),
      points,
    };
  });
}

function runHook<D extends WorldDimension>(
  core: Core<D>,
  pair: number,
  self: ColliderOf<D>,
  other: ColliderOf<D>,
): boolean {
  const { kernel, space } = core;
  const hook = self.settings.modifyContacts;
  if (!hook) return true;
  const manifolds = readManifolds(core, pair, self);
  if (manifolds.length === 0) return true;
  if (hook(self, other, [...manifolds]) === false) return false;
  const sign = signOf(core, pair, self);
  // One bad edit leaves all the manifolds as they were.
  const edits = manifolds.map(({ normal, friction, restitution, surfaceVelocity }: ManifoldOf<D>) => ({
    normal: readDirection(space, normal, 'normal', new Vec3()),
    friction: checkFriction(friction),
    restitution: checkRestitution(restitution),
    surfaceVelocity: readLinear(space, surfaceVelocity, 'surfaceVelocity', new Vec3()),
  }));
  manifoldsOf(kernel, pair).forEach((address: number, index: number): void => {
    const { normal, friction, restitution, surfaceVelocity } = edits[index];
    kernel.putVector(0, normal.scale(sign, vector));
    kernel.putNumber(1, friction);
    kernel.putNumber(2, restitution);
    kernel.putVector(3, surfaceVelocity.scale(sign, vector));
    kernel.calls.writeManifold(address);
  });
  return true;
}

/** Runs the `modifyContacts` hooks of a pair's colliders, the older first. False drops its manifolds. */
export function editManifolds<D extends WorldDimension>(core: Core<D>, pair: number): boolean {
  const { kernel } = core;
  const a = core.colliderAt(kernel.integer(pair + kernel.layouts.Pair.colliderA));
  const b = core.colliderAt(kernel.integer(pair + kernel.layouts.Pair.colliderB));
  const older = a.serial < b.serial ? a : b;
  const newer = older === a ? b : a;
  return runHook(core, pair, older, newer) && runHook(core, pair, newer, older);
}
