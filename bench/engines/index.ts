import type { WorldSettings } from '../dunlin/options.js';
import type { Dimension, Pose, SceneData, SceneRay } from '../scenes/scene.js';

/** A scene inside an engine. */
export interface Simulation {
  step(): void;
  pose(body: number): Pose;
  /** The distance to the nearest hit. */
  cast?(ray: SceneRay): number | undefined;
  /** Takes a snapshot and restores it. */
  rewind?(): void;
  /** Milliseconds that each stage of the last step took. */
  stages?(): Record<string, number>;
}

/** A file in this folder. Importing it loads the engine, so that `create` does nothing but build the scene. */
export interface Adapter {
  create(scene: SceneData, settings: WorldSettings): Simulation;
}

export interface Engine {
  name: string;
  /** The adapter's file for each dimension that the engine has. */
  adapters: Partial<Record<Dimension, string>>;
  /** Only Dunlin takes settings. */
  settings?: WorldSettings;
}

export function dunlin(threads: number): Engine {
  const adapters = { 2: 'dunlin-2d', 3: 'dunlin-3d' };
  if (threads === 1) return { name: 'dunlin', adapters, settings: {} };
  return { name: `dunlin, ${threads} threads`, adapters, settings: { threads } };
}

export const isPeer = (engine: Engine): boolean => engine.settings === undefined;

export const peers: Engine[] = [
  { name: 'havok', adapters: { 3: 'havok' } },
  { name: 'rapier', adapters: { 2: 'rapier-2d', 3: 'rapier-3d' } },
  { name: 'jolt', adapters: { 3: 'jolt' } },
  { name: 'box2d', adapters: { 2: 'box2d' } },
  { name: 'rapier-simd-2d', adapters: { 2: 'rapier-simd-2d' } },
];
