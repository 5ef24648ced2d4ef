import { Isometry3, type Quat } from '../../math/index.js';
import type { Body } from '../../world/3d/index.js';
import { BAKED_POSES, checkLimit } from '../limits.js';
import type { Hierarchy, SceneNode } from '../scene/hierarchy.js';
import { Placement } from '../scene/placement.js';

/** The keys of one property of one node. A run of equal values keeps only its ends, so a sleeper costs nothing. */
export class Keys {
  /** How many keys were added, dropped ones included. */
  frames = 0;
  private readonly allTimes: Float32Array;
  private readonly allValues: Float32Array;
  private readonly width: number;
  private count = 0;

  constructor(width: number, capacity: number) {
    this.width = width;
    this.allTimes = new Float32Array(capacity);
    this.allValues = new Float32Array(width * capacity);
  }

  get times(): Float32Array {
    return this.allTimes.subarray(0, this.count);
  }

  get values(): Float32Array {
    return this.allValues.subarray(0, this.width * this.count);
  }

  add(time: number, value: readonly number[]): void {
    const repeats = (key: number): boolean =>
      key >= 0 && value.every((part, at) => Math.fround(part) === this.allValues[this.width * key + at]);
    this.frames++;
    if (repeats(this.count - 1) && repeats(this.count - 2)) this.count--;
    this.allTimes[this.count] = time;
    this.allValues.set(value, this.width * this.count++);
  }
}

export interface Track {
  readonly node: SceneNode;
  readonly translation: Keys;
  readonly rotation: Keys;
}

interface Follower extends Track {
  readonly body: Body;
  /** The closest followed node above, which carries this node's parent along. */
  readonly carrier: Follower | undefined;
  /** From the node's first pose to its present one, in world space. */
  readonly motion: Isometry3;
  lastRotation: Quat;
}

/** Follows bodies through a simulation, and keeps their nodes' transforms relative to their parents. */
export class Recording {
  private readonly followers: Follower[] = [];

  /** `frames` is the number of times that `capture` may be called. */
  constructor(hierarchy: Hierarchy, bodies: ReadonlyMap<number, Body>, frames: number) {
    const carriers = new Map<SceneNode | undefined, Follower | undefined>();
    for (const node of hierarchy.topDown) {
      const body = bodies.get(node.index);
      const carrier = carriers.get(node.parent);
      carriers.set(node, carrier);
      // A static body below a moving one needs keys too, to stay where it is.
      if (!body || (body.type() === 'static' && !carrier)) continue;
      checkLimit((this.followers.length + 1) * frames, BAKED_POSES);
      const [translation, rotation] = [new Keys(3, frames), new Keys(4, frames)];
      const lastRotation = node.local.rotation;
      const follower = { node, body, carrier, translation, rotation, lastRotation, motion: new Isometry3() };
      this.followers.push(follower);
      carriers.set(node, follower);
    }
  }

  get tracks(): readonly Track[] {
    return this.followers;
  }

  capture(time: number): void {
    for (const follower of this.followers) {
      const { node, body, carrier } = follower;
      const pose = new Isometry3(body.position(), body.rotation().normalize());
      pose.mul(node.placement.pose.inverse(), follower.motion);
      const resting = node.parent?.placement ?? Placement.IDENTITY;
      const parent = carrier ? resting.movedBy(carrier.motion) : resting;
      const rotation = parent.mirrorRotation(parent.pose.rotation.conjugate().mul(pose.rotation)).normalize();
      // Of the two quaternions of a rotation, take the one that interpolates the short way.
      follower.lastRotation = rotation.dot(follower.lastRotation) < 0 ? rotation.negate() : rotation;
      follower.rotation.add(time, follower.lastRotation.toArray());
      follower.translation.add(time, (parent.inverseTransformPoint(pose.position) ?? node.local.translation).toArray());
    }
  }
}
