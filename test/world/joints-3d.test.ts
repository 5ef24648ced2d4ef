import { Quat, Vec3 } from 'dunlin/math';
import { describe, test } from 'vitest';
import { G, list, near, run, runUntilAsleep, space3d, times, within } from './context.js';

describe('in 3D only', () => {
  function arm(options, motion) {
    const world = space3d.weightless();
    const body2 = world.addBody({ position: [0, 1, 0], colliders: [space3d.box(0.2, 0.5, 0.3)], ...motion });
    const joint = world.addJoint({
      type: 'spherical',
      body1: world.addBody({ type: 'static' }),
      body2,
      anchor: [0, 0, 0],
      axis: [0, 1, 0],
      ...options,
    });
    return { world, body: body2, joint };
  }

  test.each([0.3, 1.5, 2.5])('a spherical joint leans up to its swing limit of %d, in any direction', (swingLimit) => {
    for (const [x, z] of [
      [1, 0],
      [0.6, -0.8],
    ]) {
      const { world, body } = arm({ swingLimit });
      world.setGravity([x, -G, z]);
      run(world, 4, () => within(body.position().angleBetween(Vec3.Y), 0, swingLimit + 0.02));
      near(body.position().angleBetween(Vec3.Y), swingLimit, 0.01);
    }
  });

  test.each([
    [-0.5, 1],
    [-4, 5],
  ])('a spherical joint twists from %d to %d', (low, high) => {
    const { world, body } = arm({ twistLimits: [low, high], swingLimit: 0.5 });
    for (const [torque, end] of [
      [0.1, high],
      [-0.1, low],
    ]) {
      run(world, 4, () => body.applyTorque([0, torque, 0]));
      near(body.rotation().mulVec3(Vec3.X), Quat.fromRotationY(end).mulVec3(Vec3.X), 0.01);
    }
  });

  test.each([[[1, 0, 0]], [[-1, 0, 0]], [[0, -1, 0]], [[1, 2, -3]]])(
    'a hinge about %o turns by the right hand, and no other way',
    (axis) => {
      const { world, body, joint } = arm(
        { type: 'revolute', axis, motor: { targetVelocity: 2 } },
        { angularVelocity: [3, -2, 1] },
      );
      world.setGravity([0, -G, 0]);
      run(world, 4);
      near(joint.angle(), 8, 0.03);
      near(body.position(), Quat.fromAxisAngle(Vec3.fromArray(axis).normalize(), joint.angle()).mulVec3(Vec3.Y), 5e-3);
    },
  );

  test.each([[[1, 0, 0, 0]], [[0, 1, 0, 0]], [[1, 1, 1, 1e-4]]])(
    'a welded body that is turned by half a turn, %o, turns back',
    (rotation) => {
      const { world, body } = arm({ type: 'fixed' });
      body.setRotation(rotation);
      run(world, 2);
      near([...list(body.position()), Math.abs(body.rotation().w)], [0, 1, 0, 1], 1e-3);
    },
  );

  test('a ragdoll of limited joints falls in a heap and sleeps', () => {
    const { world } = space3d.floored();
    const colliders = [new space3d.dunlin.Capsule(0.15, 0.08)];
    const bones = times(8, (index) =>
      world.addBody({
        position: [0, 1 + index / 2, 0],
        linearVelocity: [index % 2, 0, index % 3],
        angularDamping: 1,
        colliders,
      }),
    );
    const limits = { axis: [0, 1, 0], swingLimit: 0.8, twistLimits: [-0.3, 0.3] };
    const joints = times(7, (index) =>
      world.addJoint({
        type: 'spherical',
        body1: bones[index],
        body2: bones[index + 1],
        anchor: [0, 1.25 + index / 2, 0],
        ...limits,
      }),
    );
    runUntilAsleep(world, 15);
    for (const joint of joints) near([joint.distance(), Math.max(Math.abs(joint.angle()) - 0.3, 0)], [0, 0], 0.01);
  });
});
