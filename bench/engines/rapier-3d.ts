// The SIMD build.
import Rapier from '@dimforge/rapier3d-simd-compat';
import {
  FRICTION,
  GRAVITY,
  localAnchor,
  type Rotation,
  type SceneData,
  type SceneJoint,
  type SceneShape,
  type Vector,
} from '../scenes/scene.js';
import type { Simulation } from './index.js';

await Rapier.init();

const { ColliderDesc, JointAxesMask, JointAxis, JointData, RigidBodyDesc } = Rapier;
const MOTION = { static: 'fixed', dynamic: 'dynamic', kinematic: 'kinematicVelocityBased' } as const;

const vector = ([x, y, z]: Vector): Rapier.Vector => ({ x, y, z });
const quaternion = ([x, y, z, w]: Rotation): Rapier.Rotation => ({ x, y, z, w });

function describeShape(shape: SceneShape): Rapier.ColliderDesc {
  switch (shape.kind) {
    case 'box':
      return ColliderDesc.cuboid(shape.half[0], shape.half[1], shape.half[2]);
    case 'ball':
      return ColliderDesc.ball(shape.radius);
    case 'capsule':
      return ColliderDesc.capsule(shape.halfHeight, shape.radius);
    case 'cylinder':
      return ColliderDesc.cylinder(shape.halfHeight, shape.radius);
    case 'hull':
      return ColliderDesc.convexHull(new Float32Array(shape.points)) as Rapier.ColliderDesc;
    case 'mesh': {
      const [vertices, indices] = [new Float32Array(shape.vertices), new Uint32Array(shape.indices)];
      return ColliderDesc.trimesh(vertices, indices, Rapier.TriMeshFlags.FIX_INTERNAL_EDGES);
    }
  }
}

function addJoint(world: Rapier.World, scene: SceneData, bodies: Rapier.RigidBody[], description: SceneJoint): void {
  const { body1, body2, limit } = description;
  const [anchor1, anchor2] = [body1, body2].map((body) => vector(localAnchor(description, scene.bodies[body])));
  const add = (data: Rapier.JointData): Rapier.ImpulseJoint =>
    world.createImpulseJoint(data, bodies[body1], bodies[body2], true);
  if (!limit) {
    add(JointData.spherical(anchor1, anchor2));
  } else if (limit.kind === 'hinge') {
    const hinge = add(JointData.revolute(anchor1, anchor2, vector(limit.axis))) as Rapier.RevoluteImpulseJoint;
    hinge.setLimits(...limit.angle);
    hinge.setContactsEnabled(false);
  } else {
    const pivot = JointAxesMask.LinX | JointAxesMask.LinY | JointAxesMask.LinZ;
    const socket = add(JointData.generic(anchor1, anchor2, vector(limit.axis), pivot));
    socket.setContactsEnabled(false);
    // Only the raw interface can limit a socket, and then axis by axis.
    const bound = (axis: number, low: number, high: number): void =>
      world.impulseJoints.raw.jointSetLimits(socket.handle, axis, low, high);
    bound(JointAxis.AngX, ...limit.twist);
    bound(JointAxis.AngY, -limit.swing, limit.swing);
    bound(JointAxis.AngZ, -limit.swing, limit.swing);
  }
}

export function create(scene: SceneData): Simulation {
  const world = new Rapier.World(vector([0, GRAVITY, 0]));
  const bodies = scene.bodies.map(({ type, shapes, position: [x, y, z], rotation, spin }) => {
    const description = RigidBodyDesc[MOTION[type]]()
      .setTranslation(x, y, z)
      .setCanSleep(scene.sleep ?? false);
    if (rotation) description.setRotation(quaternion(rotation));
    if (spin) description.setAngvel(vector([0, 0, spin]));
    const body = world.createRigidBody(description);
    for (const { shape, offset } of shapes) {
      const collider = describeShape(shape).setFriction(FRICTION);
      world.createCollider(offset ? collider.setTranslation(offset[0], offset[1], offset[2]) : collider, body);
    }
    return body;
  });
  for (const joint of scene.joints ?? []) addJoint(world, scene, bodies, joint);

  const ray = new Rapier.Ray(vector([0, 0, 0]), vector([0, 0, 0]));
  return {
    step: () => world.step(),
    rewind: () => Rapier.World.restoreSnapshot(world.takeSnapshot()).free(),
    pose(index) {
      const [position, { x, y, z, w }] = [bodies[index].translation(), bodies[index].rotation()];
      return { position: [position.x, position.y, position.z], rotation: [x, y, z, w] };
    },
    cast({ origin, direction, length }) {
      ray.origin = vector(origin);
      ray.dir = vector(direction);
      return world.castRay(ray, length, true)?.timeOfImpact;
    },
  };
}
