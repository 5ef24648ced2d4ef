import { Vec3 } from '../../math/index.js';
import type { ColliderOf } from '../colliders/collider.js';
import type { WorldDimension } from '../dimension.js';
import { readManifolds } from './manifolds.js';
import type { ContactPointOf, ManifoldOf } from './types.js';

/** @internal The kernel's pairs between the parts of two colliders, or between those of one and anything. */
export function kernelPairs<D extends WorldDimension>(first: ColliderOf<D>, second: ColliderOf<D> | null): number[] {
  const { kernel } = first.core;
  if (first.isRemoved() || second?.isRemoved()) return [];
  const length = kernel.calls.listPairs(
    first.body.address,
    first.handle,
    (second ?? first).body.address,
    second?.handle ?? -1,
  );
  return Array.from({ length }, (_, index: number): number => kernel.recordOf(kernel.ports.listedPairs, index));
}

function impulseOf<D extends WorldDimension>({ points }: ManifoldOf<D>): number {
  return points.reduce((sum: number, { normalImpulse }: ContactPointOf<D>): number => sum + normalImpulse, 0);
}

/** Two colliders whose bounds overlap. Its methods always tell how they stand now. */
export class ContactPairOf<D extends WorldDimension> {
  /** The older of the two. */
  readonly collider1: ColliderOf<D>;
  readonly collider2: ColliderOf<D>;
  /** The same for the same two colliders, and for no others in their world. */
  readonly key: string;

  /** @internal */
  constructor(a: ColliderOf<D>, b: ColliderOf<D>) {
    this.collider1 = a.serial < b.serial ? a : b;
    this.collider2 = a.serial < b.serial ? b : a;
    this.key = `${this.collider1.serial}:${this.collider2.serial}`;
  }

  /** True from its `collisionStart` to its `collisionEnd`. */
  isTouching(): boolean {
    const { kernel } = this.collider1.core;
    return kernelPairs(this.collider1, this.collider2).some((pair: number): boolean =>
      kernel.flag(pair + kernel.layouts.Pair.isTouching),
    );
  }

  /** Points are kept from a little before they touch. A pair with a sensor has none. */
  manifolds(): ManifoldOf<D>[] {
    const { collider1 } = this;
    return kernelPairs(collider1, this.collider2).flatMap((pair: number): ManifoldOf<D>[] =>
      readManifolds(collider1.core, pair, collider1),
    );
  }

  /** N s. What `collider1` gave `collider2` along the normals, over the last step in which they were awake. */
  totalNormalImpulse(out?: D['vector']): D['vector'] {
    const { space } = this.collider1.core;
    const total = new Vec3();
    for (const manifold of this.manifolds())
      total.addScaled(space.readVector(manifold.normal, 'normal', new Vec3()), impulseOf(manifold), total);
    return space.vector(total, out);
  }

  /** The sum of the sizes of those impulses, so pushes from opposite sides add up. */
  totalNormalImpulseMagnitude(): number {
    return this.manifolds().reduce((sum: number, manifold: ManifoldOf<D>): number => sum + impulseOf(manifold), 0);
  }
}
