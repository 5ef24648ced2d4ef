import { Vec3 } from 'dunlin/math';
import { describe, expect, test } from 'vitest';
import { addRope } from '../../examples/rope.js';
import { TetrahedronVolume, volumeOf } from '../../examples/tetrahedron-volume.js';
import { G, near, run, runUntilAsleep, space3d, within } from './context.js';

describe('the rope', () => {
  test('swings down, keeps its length and falls asleep', () => {
    const world = space3d.world();
    const end = addRope(world, Vec3.ZERO, new Vec3(3, 0, 0), 10).at(-1);
    run(world, 3, () => within(end.position().length(), 0, 3.05));
    runUntilAsleep(world, 20);
    near(end.position(), [0, -3, 0], 0.04);
  });

  test('stretches by the weight under each link times its compliance', () => {
    const world = space3d.world({ sleep: false });
    const end = addRope(world, Vec3.ZERO, new Vec3(0, -2, 0), 4, 0.01).at(-1);
    run(world, 15);
    near(end.position().y, -2 - 0.01 * 0.1 * G * (4 + 3 + 2 + 1), 2e-3);
  });

  test('goes slack when its end is lifted', () => {
    const world = space3d.weightless();
    const [, end] = addRope(world, Vec3.ZERO, new Vec3(0, -2, 0), 1);
    end.setLinearVelocity([0, 1, 0]);
    run(world, 1);
    near(end.linearVelocity().y, 1 / Math.E, 0.01);
  });
});

describe('the tetrahedron', () => {
  function cell(compliance, typeOf = (_corner) => 'dynamic') {
    const world = space3d.weightless({ sleep: false });
    const bodies = [Vec3.ZERO, Vec3.X, Vec3.Y, Vec3.Z].map((position, corner) =>
      world.addBody({ type: typeOf(corner), position, mass: corner + 1 }),
    );
    world.addConstraint(new TetrahedronVolume(bodies, compliance));
    return { world, bodies, volume: () => volumeOf(bodies.map((body) => body.position())) };
  }

  test('bulges when it is squeezed, and keeps its volume and momentum', () => {
    const { world, bodies, volume } = cell(0);
    bodies[3].applyLinearImpulse([0, 0, -4]);
    run(world, 1, () => near(volume(), 1 / 6, 1e-4));
    expect(bodies[1].position().x).toBeGreaterThan(1.1);
    near(
      bodies.reduce((sum, body) => sum.addScaled(body.linearVelocity(), body.mass()), Vec3.ZERO),
      [0, 0, -4],
      1e-3,
    );
  });

  test('loses the pressure times its compliance', () => {
    const { world, bodies, volume } = cell(1e-3, (corner) => (corner < 3 ? 'static' : 'dynamic'));
    bodies[3].setLinearDamping(2);
    run(world, 8, () => bodies[3].applyForce([0, 0, -2]));
    near(1 / 6 - volume(), 1e-3 * 2 * 6, 1.5e-4);
  });
});
