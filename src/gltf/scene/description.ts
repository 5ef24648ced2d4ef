// A file's physics as plain, checked data. It knows nothing of extensions, and is in no world.
import type { Isometry3, Mat3, Quat, Vec3 } from '../../math/index.js';
import type { AxisDrive, AxisLimit, BodyType, CombineRule } from '../../world/3d/index.js';
import type { Hierarchy, SceneNode } from './hierarchy.js';

export interface Triangles {
  /** x, y, z of each vertex. Those of points and lines are here too, for hulls. */
  readonly positions: Float64Array;
  readonly indices: Uint32Array;
}

/** Centred on the origin, along Y. A capsule's height is the distance between the centres of its caps. */
export interface RoundGeometry {
  readonly type: 'capsule' | 'cylinder';
  readonly height: number;
  readonly radiusTop: number;
  readonly radiusBottom: number;
}

export interface MeshGeometry {
  readonly type: 'hull' | 'mesh';
  readonly triangles: Triangles;
}

export type Geometry =
  | { readonly type: 'sphere'; readonly radius: number }
  | { readonly type: 'box'; readonly size: Vec3 }
  | RoundGeometry
  | { readonly type: 'plane'; readonly sizeX: number; readonly sizeZ: number; readonly doubleSided: boolean }
  | MeshGeometry;

/** A geometry that goes through `stretch` and then sits at `pose` in its body. */
export interface Part {
  readonly geometry: Geometry;
  readonly stretch: Mat3;
  readonly pose: Isometry3;
}

export interface Material {
  readonly friction: number;
  readonly restitution: number;
  readonly frictionCombine?: CombineRule;
  readonly restitutionCombine?: CombineRule;
}

export interface Filter {
  /** Its place in the file, which identifies it. */
  readonly path: string;
  readonly systems: ReadonlySet<string>;
  readonly allowed: ReadonlySet<string> | undefined;
  readonly denied: ReadonlySet<string>;
}

export interface ColliderDescription {
  readonly node: SceneNode;
  /** One, or several for triggers that act as one. */
  readonly parts: Part[];
  readonly sensor: boolean;
  readonly material: Material | undefined;
  readonly filter: Filter | undefined;
}

/** Velocities are in world space, and the rest in the body's. What is absent comes from the colliders. */
export interface Motion {
  readonly type: BodyType;
  readonly linearVelocity?: Vec3;
  readonly angularVelocity?: Vec3;
  readonly gravityScale?: number;
  readonly mass?: number;
  readonly centerOfMass?: Vec3;
  /** A moment of 0 comes from the colliders; `Infinity` locks its axis. */
  readonly inertia?: { readonly moments: readonly number[]; readonly rotation: Quat };
}

/** A body starts at the pose of its node. */
export interface BodyDescription {
  readonly node: SceneNode;
  readonly motion: Motion;
  readonly colliders: ColliderDescription[];
}

export interface JointRules {
  readonly limits: AxisLimit[];
  readonly drives: AxisDrive[];
}

export interface JointDescription extends JointRules {
  readonly node: SceneNode;
  readonly body1: BodyDescription;
  readonly body2: BodyDescription;
  readonly frame1: Isometry3;
  readonly frame2: Isometry3;
  readonly collideConnected: boolean;
}

export interface SceneDescription {
  readonly hierarchy: Hierarchy;
  /** In the order of their nodes in the file. */
  readonly bodies: readonly BodyDescription[];
  readonly joints: readonly JointDescription[];
}
