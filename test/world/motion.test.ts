// Closed forms of mechanics.
import { Quat, Vec3 } from 'dunlin/math';
import { describe, expect, test } from 'vitest';
import { G, inBothDimensions, list, near, run, runUntilAsleep, STEP, size, space3d, times, within } from './context.js';

inBothDimensions(({ dunlin, is3d, v, box, ball, cube, turned, angleOf, spin, aboutZ, momentOf, ...make }) => {
  test.each([1e-6, 1, 1e9])('a body of %d kg falls g t² / 2', (mass) => {
    const world = make.world();
    const body = world.addBody({ mass, linearVelocity: v(3, 4), colliders: [cube] });
    run(world, 2);
    near(body.linearVelocity(), v(3, 4 - 2 * G), 1e-3);
    // Semi-implicit Euler is half a substep ahead.
    near(body.position(), v(6, 8 - (G * 2 * (2 + STEP / 4)) / 2), 1e-3);
  });

  test('gravityScale scales gravity', () => {
    const world = make.world();
    const bodies = [-1, 0, 2.5].map((gravityScale) => world.addBody({ gravityScale }));
    run(world, 1);
    near(
      bodies.map((body) => body.linearVelocity().y),
      [G, 0, -2.5 * G],
      1e-3,
    );
  });

  test('damping is exponential, and no amount of it reverses a motion', () => {
    const world = make.weightless({ sleep: false });
    const motion = { linearVelocity: v(10, 0), angularVelocity: spin(10) };
    const soft = world.addBody({ ...motion, linearDamping: 1, angularDamping: 2 });
    const hard = world.addBody({ ...motion, linearDamping: 1e6, angularDamping: 1e6 });
    run(world, 1);
    near([soft.linearVelocity().x, aboutZ(soft.angularVelocity())], [10 / Math.E, 10 / Math.E ** 2], 0.02);
    near([hard.linearVelocity().x, aboutZ(hard.angularVelocity())], [0, 0], 1e-6);
    within(hard.position().x, 0, 1e-3);
  });

  test.each([0.01, 1, 50, 150])('a free body keeps turning at %d rad/s', (speed) => {
    const world = make.weightless({ sleep: false });
    const body = world.addBody({ angularVelocity: spin(speed), colliders: [box(0.5, 0.3, 0.2)] });
    run(world, 2);
    near(aboutZ(body.angularVelocity()), speed, 1e-4 * speed);
    const angle = angleOf(body.rotation());
    near([Math.cos(angle), Math.sin(angle)], [Math.cos(2 * speed), Math.sin(2 * speed)], 2e-3);
  });

  test('a body turns about its centre of mass, not its origin', () => {
    const world = make.weightless();
    const body = world.addBody({ angularVelocity: spin(Math.PI), colliders: [{ shape: cube, position: v(2, 0) }] });
    run(world, 1, () => near(body.worldCenterOfMass(), v(2, 0), 1e-4));
    near(body.position(), v(4, 0), 1e-3);
  });

  test.each([
    [1, 1, 1],
    [1, 3, 1],
    [1, 3, 0.5],
    [5, 1, 0],
    [1, 1000, 1],
  ])('balls of %d and %d kg meet head on with restitution %d', (m1, m2, restitution) => {
    const world = make.weightless();
    const colliders = [{ shape: ball(0.5), restitution }];
    const first = world.addBody({ mass: m1, linearVelocity: v(4, 0), colliders });
    const second = world.addBody({ mass: m2, position: v(2.03, 0), colliders });
    run(world, 1);
    const shared = (4 * m1) / (m1 + m2);
    near(first.linearVelocity().x, shared - (restitution * 4 * m2) / (m1 + m2), 0.02);
    near(second.linearVelocity().x, shared * (1 + restitution), 0.02);
  });

  test('a glancing blow keeps linear and angular momentum, and gains no energy', () => {
    const world = make.weightless();
    const bodies = [
      world.addBody({ linearVelocity: v(5, 0), angularVelocity: spin(2), colliders: [box(0.5, 0.3, 0.4)] }),
      world.addBody({ position: v(2, 0.5), rotation: turned(0.4), mass: 3, colliders: [cube] }),
    ];
    const sum = (term) => bodies.reduce((total, body) => total + term(body, body.linearVelocity()), 0);
    const turning = (body) => aboutZ(body.angularVelocity());
    const totals = () => [
      sum((body, { x }) => body.mass() * x),
      sum((body, { y }) => body.mass() * y),
      sum(
        (body, { x, y }) =>
          momentOf(body) * turning(body) + body.mass() * (body.position().x * y - body.position().y * x),
      ),
    ];
    const energy = () =>
      sum((body, velocity) => body.mass() * size(velocity) ** 2 + momentOf(body) * turning(body) ** 2);
    const [before, energyBefore] = [totals(), energy()];
    run(world, 1);
    expect(bodies[1].linearVelocity().x).toBeGreaterThan(0.3);
    near(totals().slice(0, 2), before.slice(0, 2), 1e-3, 'momentum');
    near(totals()[2], before[2], 0.03, 'angular momentum');
    expect(energy()).toBeLessThan(energyBefore);
  });

  function onSlope(angle, shape, friction) {
    const { world } = make.floored({ gravity: v(G * Math.sin(angle), -G * Math.cos(angle)) }, { friction });
    const body = world.addBody({ position: v(0, 0.5), colliders: [{ shape, friction }] });
    run(world, 2);
    return body;
  }

  test.each([
    [0.5, 0],
    [0.5, 0.3],
    [0.6, 0.6],
  ])('a box slides down %d rad with friction %d', (angle, friction) => {
    const speed = 2 * G * (Math.sin(angle) - friction * Math.cos(angle));
    near(onSlope(angle, box(1, 0.5), friction).linearVelocity(), v(speed, 0), 0.03);
  });

  test('a box holds just under its angle of friction, with no creep', () => {
    const body = onSlope(Math.atan(0.6) - 0.02, box(1, 0.5), 0.6);
    near(body.position().x, 0, 2e-3);
    expect(body.isSleeping()).toBe(true);
  });

  test('a ball rolls down a slope without slipping', () => {
    const body = onSlope(0.3, ball(0.5), 1);
    const speed = (2 * G * Math.sin(0.3)) / (is3d ? 1.4 : 1.5);
    near([body.linearVelocity().x, aboutZ(body.angularVelocity())], [speed, -2 * speed], 0.03);
  });

  test('a skidding ball ends up rolling, and rolls on', () => {
    const { world } = make.floored();
    const body = world.addBody({ position: v(-40, 0.5), linearVelocity: v(7, 0), colliders: [ball(0.5)] });
    run(world, 10);
    near(body.linearVelocity(), v(7 / (is3d ? 1.4 : 1.5), 0), 0.03);
  });

  test('a sliding box stops after v² / 2 μ g, whichever way it goes', () => {
    for (const direction of is3d ? [v(1, 0), v(0.6, 0, 0.8)] : [v(1, 0), v(-1, 0)]) {
      const { world } = make.floored();
      const linearVelocity = direction.map((part) => 6 * part);
      const body = world.addBody({ position: v(0, 0.25), linearVelocity, colliders: [box(0.5, 0.25)] });
      run(world, 2);
      const end = direction.map((part, axis) => (axis === 1 ? 0.25 : (part * 36) / (2 * 0.6 * G)));
      near(body.position(), end, 0.03);
    }
  });

  describe.each([0.3, 0.6, 0.9, 1])('restitution %d', (restitution) => {
    test.each(['ball', 'box'])('a %s bounces to e² of its height', (name) => {
      for (const height of [2, 2.03, 2.07, 11]) {
        const { world } = make.floored({}, { restitution });
        const shape = name === 'ball' ? ball(0.25) : box(0.25);
        const body = world.addBody({ position: v(0, height + 0.25), colliders: [{ shape, restitution }] });
        while (body.linearVelocity().y <= 0) world.step();
        while (body.linearVelocity().y > 0) world.step();
        near(body.position().y - 0.25, height * restitution ** 2, 0.015 * height);
        near(size(body.angularVelocity()), 0, 0.05, 'spin');
      }
    });
  });

  test('a bouncy ball comes to rest', () => {
    const { world } = make.floored({}, { restitution: 0.8 });
    const body = world.addBody({ position: v(0, 2), colliders: [{ shape: ball(0.5), restitution: 0.8 }] });
    runUntilAsleep(world);
    near(body.position().y, 0.5, 0.005);
  });

  test('an elastic box that tumbles never rises above where it began', () => {
    const { world } = make.floored({}, { restitution: 1 });
    const colliders = [{ shape: cube, restitution: 1 }];
    const body = world.addBody({ position: v(0, 3), rotation: turned(0.3), colliders });
    run(world, 15, () => within(body.position().y, 0.4, 3.15, 'height'));
  });

  test("Newton's cradle passes the blow along balls with gaps between them", () => {
    const world = make.weightless();
    const colliders = [{ shape: ball(0.5), restitution: 1 }];
    const balls = times(5, (index) => world.addBody({ position: v(1.1 * index, 0), colliders }));
    balls[0].setLinearVelocity(v(3, 0));
    run(world, 1);
    near(
      balls.map((body) => body.linearVelocity().x),
      [0, 0, 0, 0, 3],
      0.02,
    );
  });

  test.each([0, 1e5, 1e7])('a tower of ten stands and sleeps %d m from the origin', (far) => {
    const { world, floor } = make.floored();
    floor.setPosition(v(far, far - 1, far));
    const tower = times(10, (level) => world.addBody({ position: v(far, far + 0.5 + level, far), colliders: [cube] }));
    runUntilAsleep(world, 4);
    near(tower[9].position(), v(far, far + 9.5, far), 0.04);
  });

  test('a slow body moves as truly 1000 km out as at the origin', () => {
    const world = make.weightless({ sleep: false });
    const body = world.addBody({ position: v(1e6, 0), linearVelocity: v(0.001, 0), colliders: [cube] });
    run(world, 2);
    near(body.position().x, 1e6 + 0.002, 1e-7);
  });

  test('a pyramid stands and sleeps', () => {
    const { world } = make.floored();
    const add = (x, y) => world.addBody({ position: v(x, y), colliders: [cube] });
    const top = times(10, (level) => times(10 - level, (place) => add(place + level / 2, level + 0.5)))[9][0];
    runUntilAsleep(world, 4);
    near(top.position(), v(4.5, 9.5), 0.04);
  });

  test.each([0.02, 0.1, 20])('a stack of boxes %d m wide stands', (width) => {
    const { world } = make.floored();
    const shape = box(width / 2);
    const stack = times(4, (level) => world.addBody({ position: v(0, width * (level + 0.5)), colliders: [shape] }));
    runUntilAsleep(world, 6);
    near(stack[3].position(), v(0, 3.5 * width), Math.max(0.03 * width, 0.006));
  });

  test('a plank tips over an edge only when its centre is past it', () => {
    const heights = [-0.05, 0.05].map((overhang) => {
      const { world } = make.floored();
      const plank = world.addBody({ position: v(50 + overhang, 0.1), colliders: [box(1, 0.1, 0.3)] });
      run(world, 4);
      return plank.position().y;
    });
    near(heights[0], 0.1, 0.005);
    expect(heights[1]).toBeLessThan(-2);
  });

  test('bodies made inside each other part without exploding', () => {
    const world = make.weightless();
    const bodies = times(12, (index) =>
      world.addBody({ position: v(Math.sin(index) / 9, Math.cos(index) / 9), colliders: [ball(0.5)] }),
    );
    // Each overlap opens at up to 3 m/s, and those in a line add up.
    run(world, 3, () => within(Math.max(...bodies.map((body) => size(body.linearVelocity()))), 0, 9));
    for (const [index, a] of bodies.entries())
      for (const b of bodies.slice(index + 1)) within(a.position().distance(b.position()), 0.97, Infinity);
  });

  test('a box made inside the floor comes up and is not thrown', () => {
    const { world } = make.floored();
    const body = world.addBody({ position: v(0, -0.2), colliders: [cube] });
    run(world, 2, () => within(body.position().y, -0.2, 0.52));
    near(body.position().y, 0.5, 0.01);
  });

  test.each([1 / 240, 1 / 30, 1 / 15])('a stack stands with steps of %d s', (timestep) => {
    const { world } = make.floored({ timestep });
    const stack = times(4, (level) => world.addBody({ position: v(0, level + 0.6), colliders: [cube] }));
    run(world, 4);
    // Long substeps soften the contacts.
    near(stack[3].position(), v(0, 3.5), 1.2 * timestep);
  });

  test('a stack stands while the length of the step jumps about', () => {
    const { world } = make.floored({ sleep: false });
    const stack = times(5, (level) => world.addBody({ position: v(0, level + 0.5), colliders: [cube] }));
    for (let step = 0; step < 400; step++) world.step([1 / 60, 1 / 144, 1 / 30, 1e-5, 0][step % 5]);
    near(stack[4].position(), v(0, 4.5), 0.04);
    near(stack[4].linearVelocity(), v(0, 0), 0.2);
  });

  test('the same scene gives the same bits twice', () => {
    const [first, second] = times(2, () => {
      const { world } = make.floored();
      const shapes = [cube, ball(0.4), new dunlin.Capsule(0.3, 0.2)];
      times(30, (index) =>
        world.addBody({ position: v(Math.sin(index), 1 + index, Math.cos(index)), colliders: [shapes[index % 3]] }),
      );
      run(world, 3);
      return world.readPoses(world.bodies());
    });
    expect(second).toEqual(first);
  });
});

describe('gyroscopic motion', () => {
  const { dunlin, box, weightless, floored } = space3d;
  const momentumOf = (body) =>
    body.rotation().mulVec3(body.inertia().mulVec3(body.rotation().conjugate().mulVec3(body.angularVelocity())));

  test('a body spun about its middle axis flips, and keeps its momentum and energy', () => {
    const world = weightless();
    const body = world.addBody({ angularVelocity: [0.05, 8, 0], mass: 1, colliders: [box(1, 0.5, 0.1)] });
    const momentum = momentumOf(body);
    const energy = momentum.dot(body.angularVelocity());
    let lowest = 1;
    run(world, 20, () => {
      lowest = Math.min(lowest, body.rotation().mulVec3(Vec3.Y).y);
    });
    expect(lowest).toBeLessThan(-0.95);
    near(momentumOf(body), momentum, 0.02 * momentum.length());
    near(momentumOf(body).dot(body.angularVelocity()), energy, 0.01 * energy);
  });

  test('the axis of a free disc circles its momentum at L / I', () => {
    const world = weightless();
    const body = world.addBody({ inertia: [1, 2, 1], angularVelocity: [1, 3, 0] });
    const momentum = new Vec3(1, 6, 0);
    run(world, 2);
    const expected = Quat.fromScaledAxis(momentum.scale(2)).mulVec3(Vec3.Y);
    near(body.rotation().mulVec3(Vec3.Y), expected, 0.01);
  });

  test('a thin rod that spins fast gains no energy', () => {
    const world = weightless();
    const body = world.addBody({ angularVelocity: [100, 5, 3], colliders: [box(2, 0.02, 0.03)] });
    const energy = () => momentumOf(body).dot(body.angularVelocity());
    const before = energy();
    run(world, 10, () => within(energy(), 0.9 * before, 1.1 * before));
  });

  test('a gyroscope precesses at m g r / I ω instead of falling', () => {
    const world = space3d.world({ timestep: 1 / 240 });
    const body2 = world.addBody({
      position: [0.5, 0, 0],
      mass: 1,
      inertia: [0.5, 0.25, 0.25],
      angularVelocity: [40, 0, 0],
    });
    world.addJoint({ type: 'spherical', body1: world.addBody({ type: 'static' }), body2, anchor: [0, 0, 0] });
    run(world, 3, () => near(body2.position().y, 0, 0.03, 'height'));
    const [x, , z] = list(body2.position());
    near(Math.atan2(-z, x), (3 * G * 0.5) / (0.5 * 40), 0.04);
  });

  test('a cylinder rolls straight, and its spin about the normal dies away when it stands', () => {
    const { world } = floored();
    const colliders = [new dunlin.Cylinder(0.4, 0.5)];
    const motion = { linearVelocity: [3, 0, 0], angularVelocity: [0, 0, -6] };
    const rolling = world.addBody({ position: [0, 0.5, 0], rotation: [1, 0, 0, 1], ...motion, colliders });
    const standing = world.addBody({ position: [0, 0.4, 5], angularVelocity: [0, 10, 0], colliders });
    run(world, 5, () => near(rolling.position().y, 0.5, 0.005, 'height'));
    near(rolling.position(), [15, 0.5, 0], 0.1);
    near(standing.position(), [0, 0.4, 5], 0.02);
    expect(standing.isSleeping()).toBe(true);
  });
});
