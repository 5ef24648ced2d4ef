import type { WorldOptionsOf } from '../options.js';
import { loadWorld } from '../state/load.js';
import type { LoadOptionsOf } from '../state/types.js';
import { WorldOf } from '../world.js';
import type { World2 } from './dimension.js';
import { space } from './space.js';

/** A 2D world. */
export class World extends WorldOf<World2> {
  constructor(options: WorldOptionsOf<World2> = {}) {
    super(space, options);
  }

  /** Opens what `save` gave, in this release or an earlier one. The bytes are not trusted. */
  static load(bytes: Uint8Array | ArrayBuffer, options: LoadOptionsOf<World2> = {}): World {
    return loadWorld(World, space, bytes, options);
  }
}
