import { Body } from '../bodies/body';
import { Collider } from '../bodies/collider';
import { workspace } from '../memory/workspace';

/** Which colliders a query sees. The host fills it in before each one. */
@unmanaged
export class QueryFilter {
  memberships!: u32;
  filters!: u32;
  excludedBody!: Body | null;
  seesSensors!: bool;
  /** It was given no layers, so it sees even a collider that collides with nothing. */
  ignoresLayers!: bool;

  @inline accepts(collider: Collider): bool {
    const isInLayers = (collider.memberships & this.filters) !== 0 && (this.memberships & collider.filters) !== 0;
    if (!isInLayers && !this.ignoresLayers) return false;
    return collider.body !== this.excludedBody && (this.seesSensors || !collider.isSensor);
  }
}

export const queryFilter = workspace<QueryFilter>();
