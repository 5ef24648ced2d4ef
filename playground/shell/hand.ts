import type { AnyBody, AnyCollider, AnyWorld } from 'dunlin/3d';
import { Plane, type Ray, Vector3 } from 'three';
import { forWorld, toVector3 } from '../dimensions.js';

/** rad/s, of the spring that pulls. */
const BRISKNESS = 14;
/** m/s². It lifts anything, but does not force it through a wall. */
const STRENGTH = 250;

const isLoose = (collider: AnyCollider): boolean => collider.body.type() === 'dynamic';

/** The mass of a body and of all that hangs on it. */
function loadOf(body: AnyBody): number {
  const chain = new Set([body]);
  const constraints = body.world.constraints();
  let mass = 0;
  for (const link of chain) {
    if (link.type() !== 'dynamic') continue;
    if (Number.isFinite(link.mass())) mass += link.mass();
    for (const { body1, body2 } of link.joints()) chain.add(body1).add(body2);
    for (const { bodies } of constraints) if (bodies.includes(link)) for (const other of bodies) chain.add(other);
  }
  return mass;
}

/** Drags bodies on a spring: a joint to an unseen body that follows the pointer. */
export class Hand {
  private readonly world: AnyWorld;
  private readonly body: AnyBody;
  /** What it holds moves in this plane, which faces the camera. */
  private readonly plane = new Plane();
  private isHolding = false;

  constructor(world: AnyWorld) {
    this.world = world;
    this.body = world.addBody({ type: 'static' });
  }

  /** Returns whether the ray found something to hold. */
  grab(ray: Ray, facing: Vector3): boolean {
    const { world } = this;
    const found = this.pick(ray);
    if (!found) return false;
    this.release();
    this.plane.setFromNormalAndCoplanarPoint(world.dimension === 3 ? facing : new Vector3(0, 0, 1), found.point);
    this.body.setPosition(forWorld(world, found.point));
    const mass = loadOf(found.body);
    const spring = {
      stiffness: mass * BRISKNESS * BRISKNESS,
      damping: 2 * mass * BRISKNESS,
      maxForce: mass * STRENGTH,
    };
    world.addJoint({
      type: 'generic',
      body1: this.body,
      body2: found.body,
      anchor: this.body.position(),
      drives: [0, 1, 2]
        .slice(0, world.dimension)
        .map((axis) => ({ type: 'linear', axis, targetPosition: 0, ...spring })),
    });
    this.isHolding = true;
    return true;
  }

  drag(ray: Ray): void {
    const point = this.isHolding && ray.intersectPlane(this.plane, new Vector3());
    if (!point) return;
    this.body.setPosition(forWorld(this.world, point));
    for (const { body2 } of this.body.joints()) body2.wake();
  }

  release(): void {
    this.isHolding = false;
    this.dropStale();
  }

  /** A rewind can bring back a grip that the pointer has since let go of. */
  dropStale(): void {
    if (!this.isHolding) for (const joint of this.body.joints()) joint.remove();
  }

  pick(ray: Ray): { body: AnyBody; point: Vector3 } | null {
    const { world } = this;
    const filter = { predicate: isLoose, sensors: false };
    if (world.dimension === 3) {
      const hit = world.castRay(ray.origin, ray.direction, filter);
      return hit && { body: hit.body, point: toVector3(hit.point) };
    }
    const point = ray.intersectPlane(new Plane(new Vector3(0, 0, 1)), new Vector3());
    const near = point && world.projectPoint(forWorld(world, point), { ...filter, maxDistance: 0.3 });
    return near && { body: near.body, point: toVector3(near.point) };
  }
}
