import { DunlinError } from '../../errors/index.js';
import type { WorldDimension } from '../dimension.js';
import { combinePlacements, type Placement, type WorldSpace } from '../space.js';

/** A shape, and where it is in the one that it is a part of. */
export interface Leaf<D extends WorldDimension> {
  readonly shape: D['shape'];
  readonly placement: Placement;
}

/** Compounds that share their parts can name far more leaves than they took memory to build. */
const MOST_LEAVES = 100_000;

/** The shapes with no parts of which a shape is made. The kernel has a collider for each. */
export function leavesOf<D extends WorldDimension>(
  space: WorldSpace<D>,
  shape: D['shape'],
  placement: Placement,
  leaves: Leaf<D>[] = [],
): Leaf<D>[] {
  const parts = space.partsOf(shape);
  if (!parts) leaves.push({ shape, placement });
  else for (const part of parts) leavesOf(space, part.shape, combinePlacements(placement, part.placement), leaves);
  if (leaves.length > MOST_LEAVES)
    throw new DunlinError('LIMIT_EXCEEDED', `a collider can have up to ${MOST_LEAVES} parts`);
  return leaves;
}
