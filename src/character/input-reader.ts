import { checkBoolean, checkOptions } from '../input/checks.js';
import type { Vec3 } from '../math/index.js';
import type { WorldDimension } from '../world/dimension.js';
import { readDirection, readPoint, type WorldSpace } from '../world/space.js';
import type { VectorLike } from './types.js';

/** Checks the game's input and turns its vectors, of either dimension, into `Vec3`. A fault throws a `DunlinError`. */
export class InputReader {
  /** @internal */
  private readonly space: WorldSpace<WorldDimension>;

  /** @internal */
  constructor(space: WorldSpace<WorldDimension>) {
    this.space = space;
  }

  /** Refuses anything but an object whose keys are all `known`. */
  object<T>(given: T, name: string, known: readonly string[]): T {
    return checkOptions(given, name, known);
  }

  /** One that is left out is false. */
  flag(given: boolean | undefined, name: string): boolean {
    return given !== undefined && checkBoolean(given, name);
  }

  vector(given: VectorLike, name: string, out: Vec3): Vec3 {
    return readPoint(this.space, given, name, out);
  }

  /** One that is left out or null is zero. */
  optionalVector(given: VectorLike | null | undefined, name: string, out: Vec3): Vec3 {
    return given === undefined || given === null ? out.set(0, 0, 0) : this.vector(given, name, out);
  }

  /** At unit length. Zero is refused. */
  direction(given: VectorLike, name: string, out: Vec3): Vec3 {
    return readDirection(this.space, given, name, out);
  }
}
