import type { DispatcherOf } from '../geometry/queries/dispatcher.js';
import type { WorldDimension } from './dimension.js';
import type { Stage } from './profile.js';

export interface WorldOptionsOf<D extends WorldDimension> {
  /** 9.81 m/s² down the y axis by default, times `lengthUnit`. */
  readonly gravity?: D['vectorLike'];
  /** s. 1/60 by default. */
  readonly timestep?: number;
  /** Passes of the solver in each step. More make stacks and chains stiffer. 4 by default. */
  readonly substeps?: number;
  /** Whether bodies at rest stop being simulated, as by default. */
  readonly sleep?: boolean;
  /** How many of the world's units make a metre: 100 for a game that counts 100 pixels to one. 1 by default. */
  readonly lengthUnit?: number;
  /** How many threads share a step, the calling one included. The results are the same for any number. 1 by default. */
  readonly threads?: number;
  /** The most steps that one `advance` takes to catch up. 8 by default. */
  readonly maxStepsPerAdvance?: number;
  /** It is asked about each pair with a user's shape. */
  readonly dispatcher?: DispatcherOf<D>;
  /** Whether `stats()` times the stages of a step. Off by default. */
  readonly profile?: boolean;
}

export interface WorldStats {
  bodies: number;
  awakeBodies: number;
  colliders: number;
  /** Pairs whose bounds overlap, and those of them that touch. Each part of a compound counts. */
  pairs: number;
  contacts: number;
  joints: number;
  /** Of WebAssembly memory in use. */
  bytes: number;
  /** What each stage of the last step took. All are 0 unless the world is profiled. */
  milliseconds: Record<Stage, number>;
}

/** What poses can be written to. */
export type Numbers = Float32Array | Float64Array | number[];

/** Each two vertices are the ends of a line. */
export interface DebugLines {
  /** Two or three numbers for each vertex. */
  vertices: Float32Array;
  /** Red, green and blue for each vertex, from 0 to 1. */
  colors: Float32Array;
}
