// Scenes are plain data, so that every engine gets the same work.
// Everywhere: gravity 9.81 down, 60 steps a second, density 1, friction 0.6, no bounce, no damping.

export const GRAVITY: number = -9.81;
export const TIMESTEP: number = 1 / 60;
export const FRICTION: number = 0.6;

export type Dimension = 2 | 3;
/** `[x, y]` or `[x, y, z]`. */
export type Vector = number[];
/** `[angle]` in 2D, `[x, y, z, w]` in 3D. */
export type Rotation = number[];
export type Range = [low: number, high: number];

export interface Pose {
  position: Vector;
  rotation: Rotation;
}

/** Capsules and cylinders lie along Y. Bodies that share a shape object may share the engine's shape. */
export type SceneShape =
  | { kind: 'box'; half: Vector }
  | { kind: 'ball'; radius: number }
  | { kind: 'capsule'; halfHeight: number; radius: number }
  | { kind: 'cylinder'; halfHeight: number; radius: number }
  | { kind: 'hull'; points: number[] }
  | { kind: 'mesh'; vertices: number[]; indices: number[] };

export interface SceneBody {
  type: 'static' | 'dynamic' | 'kinematic';
  /** Only boxes in a body of several shapes have an offset. */
  shapes: { shape: SceneShape; offset?: Vector }[];
  position: Vector;
  rotation?: Rotation;
  /** Angular velocity about Z, rad/s. */
  spin?: number;
}

/** What a 3D joint allows, in radians. `axis` and `normal` are perpendicular unit vectors. */
export type JointLimit =
  | { kind: 'hinge'; axis: Vector; normal: Vector; angle: Range }
  | { kind: 'socket'; axis: Vector; normal: Vector; swing: number; twist: Range };

/** A pivot at a point of the world, between two bodies that start unrotated. With a limit they do not collide. */
export interface SceneJoint {
  body1: number;
  body2: number;
  anchor: Vector;
  limit?: JointLimit;
}

export interface SceneRay {
  origin: Vector;
  direction: Vector;
  length: number;
}

/** All that an engine is told. */
export interface SceneData {
  dimension: Dimension;
  bodies: SceneBody[];
  joints?: SceneJoint[];
  /** With rays, a timed "step" casts each of them and moves nothing. */
  rays?: SceneRay[];
  /** Whether bodies may sleep. Off by default, so that an engine cannot win by dozing early. */
  sleep?: boolean;
  /** Steps before the timing starts. */
  settle?: number;
  steps: number;
}

/** How a run ended: the pose of each body, and the distance of each ray that hit. */
export interface Outcome {
  poses: Pose[];
  hits?: number[];
}

/** One measure of how well an engine did. A time counts only if every measure lies in its `sound` range. */
export interface Quality {
  label: string;
  sound: Range;
  measure(outcome: Outcome): number;
}

export interface Scene extends SceneData {
  quality: Quality[];
}

/** A joint's anchor in the frame of one of its bodies. */
export function localAnchor(joint: SceneJoint, body: SceneBody): Vector {
  return joint.anchor.map((value, axis) => value - body.position[axis]);
}
