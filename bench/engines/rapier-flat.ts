// Rapier's 2D SIMD build is published at an older version than its scalar build, so both run, on this one adapter.
import type Rapier from '@dimforge/rapier2d-compat';
import { FRICTION, GRAVITY, localAnchor, type SceneData, type SceneShape, type Vector } from '../scenes/scene.js';
import type { Simulation } from './index.js';

export type Build = typeof Rapier;

const MOTION = { static: 'fixed', dynamic: 'dynamic', kinematic: 'kinematicVelocityBased' } as const;

const vector = ([x, y]: Vector): Rapier.Vector => ({ x, y });

function describeShape({ ColliderDesc }: Build, shape: SceneShape): Rapier.ColliderDesc {
  switch (shape.kind) {
    case 'box':
      return ColliderDesc.cuboid(shape.half[0], shape.half[1]);
    case 'ball':
      return ColliderDesc.ball(shape.radius);
    case 'capsule':
      return ColliderDesc.capsule(shape.halfHeight, shape.radius);
    case 'hull':
      return ColliderDesc.convexHull(new Float32Array(shape.points)) as Rapier.ColliderDesc;
    default:
      throw new Error(`A 2D scene cannot hold a ${shape.kind}`);
  }
}

export function createOn(build: Build, scene: SceneData): Simulation {
  const world = new build.World(vector([0, GRAVITY]));
  const bodies = scene.bodies.map(({ type, shapes, position: [x, y], rotation: [angle] = [0], spin = 0 }) => {
    const description = build.RigidBodyDesc[MOTION[type]]().setTranslation(x, y).setRotation(angle).setAngvel(spin);
    const body = world.createRigidBody(description.setCanSleep(scene.sleep ?? false));
    for (const { shape, offset } of shapes) {
      const collider = describeShape(build, shape).setFriction(FRICTION);
      world.createCollider(offset ? collider.setTranslation(offset[0], offset[1]) : collider, body);
    }
    return body;
  });
  for (const joint of scene.joints ?? []) {
    const { body1, body2 } = joint;
    const [anchor1, anchor2] = [body1, body2].map((body) => vector(localAnchor(joint, scene.bodies[body])));
    world.createImpulseJoint(build.JointData.revolute(anchor1, anchor2), bodies[body1], bodies[body2], true);
  }
  return {
    step: () => world.step(),
    rewind: () => build.World.restoreSnapshot(world.takeSnapshot()).free(),
    pose(index) {
      const { x, y } = bodies[index].translation();
      return { position: [x, y], rotation: [bodies[index].rotation()] };
    },
  };
}
