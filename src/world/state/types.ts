import type { DispatcherOf } from '../../geometry/queries/dispatcher.js';
import type { BodyOf } from '../bodies/body.js';
import type { WorldDimension } from '../dimension.js';
import type { WorldOf } from '../world.js';

/** A moment in the life of one world, to which `world.restore` goes back. */
export interface Snapshot {
  /** The size of its copy of the simulation. */
  readonly byteLength: number;
}

/** What a file cannot hold: your own code, and `userData` that is not JSON. */
export type UnsavableKind = 'shape' | 'filterPair' | 'modifyContacts' | 'constraint' | 'controller' | 'userData';

export interface SaveOptions {
  /** Gives any JSON to be saved in the place of something that cannot be. It is asked once about each. */
  replace?(value: unknown, kind: UnsavableKind): unknown;
}

export interface RevivalOf<D extends WorldDimension> {
  readonly kind: UnsavableKind;
  /** The world that is being loaded. Shapes are revived before it has bodies, and all else once it has them all. */
  readonly world: WorldOf<D>;
  /** Those of a constraint or a joint, or the one that had the hook or the `userData`. */
  readonly bodies: readonly BodyOf<D>[];
}

export interface LoadOptionsOf<D extends WorldDimension> {
  /** Gives back the thing for which `replace` gave `standIn`. Null leaves out anything but a shape. */
  revive?(standIn: unknown, revival: RevivalOf<D>): unknown;
  /** A world that was saved with a dispatcher needs one again. */
  readonly dispatcher?: DispatcherOf<D>;
  /** These two belong to the machine, so they are not saved. */
  readonly threads?: number;
  readonly profile?: boolean;
}
