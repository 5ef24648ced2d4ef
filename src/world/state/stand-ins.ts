// What a file cannot hold is never dropped. The user gives JSON to stand in for it, and gives the thing back at load.
import { DunlinError, describe, invalid } from '../../errors/index.js';
import type { BodyOf } from '../bodies/body.js';
import type { WorldDimension } from '../dimension.js';
import type { WorldOf } from '../world.js';
import { checkList, isJson, pick } from './json.js';
import type { LoadOptionsOf, SaveOptions, UnsavableKind } from './types.js';

export class StandInWriter {
  readonly list: unknown[] = [];
  private readonly places = new Map<unknown, number>();
  private readonly options: SaveOptions;

  constructor(options: SaveOptions) {
    this.options = options;
  }

  /** `owner` completes "the filterPair of …". */
  placeOf(value: unknown, kind: UnsavableKind, owner: string): number {
    let place = this.places.get(value);
    if (place !== undefined) return place;
    const standIn = this.options.replace?.(value, kind);
    if (standIn === undefined) {
      const name = typeof value === 'function' ? value.name : value?.constructor?.name;
      const what = `the ${kind}${name && name !== 'Object' ? ` ${describe(name)}` : ''} of ${owner}`;
      throw new DunlinError(
        'UNSUPPORTED',
        `${what} cannot be saved; have save({ replace }) give JSON to stand in for it`,
      );
    }
    if (!isJson(standIn)) throw invalid('the result of replace()', 'JSON', standIn);
    place = this.list.push(standIn) - 1;
    this.places.set(value, place);
    return place;
  }
}

export class StandInReader<D extends WorldDimension> {
  /** While this is set, an error is the user's and not the file's. */
  isReviving = false;
  /** The user has left out some code, so the world's history no longer fits it. */
  hasLeftOut = false;
  private readonly revived = new Map<number, unknown>();
  private readonly list: readonly unknown[];
  private readonly world: WorldOf<D>;
  private readonly options: LoadOptionsOf<D>;

  constructor(list: unknown[], world: WorldOf<D>, options: LoadOptionsOf<D>) {
    this.list = checkList(list, 'standIns');
    this.world = world;
    this.options = options;
  }

  /** Hands the thing to `use`, which checks it. What was one thing is revived once. */
  revive<T>(place: number, kind: UnsavableKind, bodies: readonly BodyOf<D>[], use: (value: never) => T): T {
    const standIn = pick(this.list, place, `the stand-in of a ${kind}`);
    this.isReviving = true;
    const value = this.revived.has(place)
      ? this.revived.get(place)
      : this.options.revive?.(standIn, { kind, world: this.world, bodies });
    if (value === undefined) {
      const message = `the saved world needs the ${kind} ${describe(standIn)}; have World.load(bytes, { revive }) give it`;
      throw new DunlinError('NOT_FOUND', message);
    }
    this.hasLeftOut ||= value === null && kind !== 'userData';
    this.revived.set(place, value);
    const result = use(value as never);
    this.isReviving = false;
    return result;
  }
}
