import type { DunlinError } from '../errors/index.js';

/** A loaded asset. Everyone who loads the same path with the same loader shares one handle. */
export interface AssetHandle<Value = unknown> {
  /** The same for every spelling of the path that it was loaded by. */
  readonly path: string;
  /** The value from the last load that succeeded. */
  readonly value: Value;
  /** 0 at first, and one more for each reload that succeeded. */
  readonly revision: number;
  /** Why the last reload failed, until one succeeds. */
  readonly error: DunlinError | null;
  /** Calls `listener` with each new value. Returns a function that unsubscribes. */
  onChange(listener: (value: Value) => void): () => void;
}
