import { Mat3 } from 'dunlin/math';
import { describe, expect, test } from 'vitest';
import {
  G,
  inBothDimensions,
  list,
  near,
  refused,
  run,
  runUntilAsleep,
  STEP,
  size,
  space3d,
  times,
  within,
} from './context.js';

inBothDimensions(({ dunlin, is3d, v, box, ball, cube, turned, angleOf, spin, aboutZ, momentOf, ...make }) => {
  const capital = (name) => name[0].toUpperCase() + name.slice(1);

  test.each([
    ['type', 'dynamic', 'kinematic'],
    ['position', v(0, 0), v(1, 2, 3)],
    ['rotation', turned(0), turned(0.7)],
    ['linearVelocity', v(0, 0), v(1, 2, 3)],
    ['angularVelocity', spin(0), spin(2)],
    ['mass', 1, 7],
    ['centerOfMass', v(0, 0), v(0.1, 0.2, 0.3)],
    ['linearDamping', 0, 0.3],
    ['angularDamping', 0, 0.4],
    ['gravityScale', 1, -2],
    ['lockedAxes', { translation: '', rotation: '' }, { translation: 'x', rotation: 'z' }],
    ['dominance', 0, 5],
    ['canSleep', true, false],
    ['bullet', false, true],
    ['enabled', true, false],
    ['userData', undefined, { name: 'crate' }],
  ])('%s has a default, an option, a reader and a setter', (name, usual, other) => {
    const world = make.world();
    const same = (body, value) =>
      Array.isArray(value) || typeof value === 'number'
        ? near(body[name](), value, 1e-6)
        : expect(body[name]()).toEqual(value);
    const [plain, given] = [{}, { [name]: other }].map((options) => world.addBody({ ...options, colliders: [cube] }));
    same(plain, usual);
    same(given, other);
    plain[`set${capital(name)}`](other);
    same(plain, other);
    given[`set${capital(name)}`](usual);
    same(given, usual);
  });

  test('vectors come as arrays, typed arrays or objects, are copied, and go out to any object', () => {
    const world = make.world();
    const object = is3d ? { x: 1, y: 2, z: 3 } : { x: 1, y: 2 };
    for (const position of [v(1, 2, 3), Float32Array.from(v(1, 2, 3)), object])
      near(world.addBody({ position }).position(), object, 0);
    const center = v(1, 0);
    const body = world.addBody({ centerOfMass: center });
    center[0] = 9;
    body.centerOfMass().x = 8;
    body.position().x = 7;
    near([body.centerOfMass().x, body.position().x], [1, 0], 0);
    expect(body.position(object)).toBe(object);
    near(object, v(0, 0), 0);
  });

  test('bodies are listed in order of creation, whatever has been removed', () => {
    const world = make.world();
    const bodies = times(4, (userData) => world.addBody({ userData }));
    bodies[1].remove();
    world.addBody({ userData: 4 });
    expect(world.bodies().map((body) => body.userData())).toEqual([0, 2, 3, 4]);
    expect(bodies.map((body) => body.isRemoved())).toEqual([false, true, false, false]);
  });

  describe('mass', () => {
    test('comes from the colliders, and follows them', () => {
      const body = make.world().addBody({ colliders: [{ shape: cube, density: 3, position: v(-1, 0) }] });
      const second = body.addCollider({ shape: cube, position: v(3, 0) });
      body.addCollider({ shape: box(5), sensor: true, position: v(0, 9) });
      near([body.mass(), ...list(body.centerOfMass()), momentOf(body)], [4, ...v(0, 0), 4 / 6 + 3 + 9], 1e-9);
      second.setDensity(3);
      near([body.mass(), body.centerOfMass().x], [6, 1], 1e-9);
      second.setPosition(v(5, 0));
      near(body.centerOfMass().x, 2, 1e-9);
      second.setShape(box(1.5, 0.5, 0.5));
      near(body.mass(), 12, 1e-9);
      second.remove();
      near([body.mass(), body.centerOfMass().x], [3, -1], 1e-9);
    });

    test('that is given scales the inertia, and null takes it back', () => {
      const body = make.world().addBody({ mass: 12, colliders: [cube] });
      near(momentOf(body), 2, 1e-9);
      body.setInertia(is3d ? [3, 4, 5] : 5);
      body.applyAngularImpulse(spin(10));
      near(aboutZ(body.angularVelocity()), 2, 1e-5);
      body.setMass(null);
      body.setInertia(null);
      near([body.mass(), momentOf(body)], [1, 1 / 6], 1e-9);
    });

    test('is 1 kg where the colliders give none, so the body still falls and lands', () => {
      const { world } = make.floored();
      const [bare, weightless] = [[], [{ shape: cube, density: 0 }]].map((colliders) =>
        world.addBody({ position: v(0, 2), colliders }),
      );
      run(world, 2);
      expect([bare.mass(), weightless.mass()]).toEqual([1, 1]);
      near([bare.linearVelocity().y, weightless.position().y], [-2 * G, 0.5], 0.01);
    });

    test('of Infinity is moved by no impulse', () => {
      const world = make.weightless();
      const wall = world.addBody({ mass: Infinity, position: v(2, 0.3), colliders: [cube] });
      const shot = world.addBody({ linearVelocity: v(5, 0), colliders: [ball(0.3)] });
      wall.applyLinearImpulse(v(1e6, 0));
      run(world, 1);
      near([...list(wall.position()), size(wall.angularVelocity())], [...v(2, 0.3), 0], 0);
      near(shot.linearVelocity().x, 0, 0.01);
    });

    test('keeps the motion of every point when the centre moves', () => {
      const body = make.world().addBody({ angularVelocity: spin(2), colliders: [cube] });
      body.setCenterOfMass(v(1, 0));
      near(body.velocityAtPoint(v(0, 1)), v(-2, 0), 1e-6);
      near(body.position(), v(0, 0), 0);
    });

    test('that sits low rights a ball', () => {
      const { world } = make.floored();
      const body = world.addBody({
        position: v(0, 0.5),
        rotation: turned(2),
        centerOfMass: v(0, -0.3),
        angularDamping: 3,
        canSleep: false,
        colliders: [ball(0.5)],
      });
      run(world, 15);
      near(angleOf(body.rotation()), 0, 0.03);
    });
  });

  test('locked axes hold against gravity, impulses, contacts and joints', () => {
    const { world } = make.floored({ gravity: v(3, -G) });
    const lockedAxes = { translation: 'x', rotation: is3d ? 'xyz' : 'z' };
    const body = world.addBody({
      position: v(0, 2),
      rotation: turned(0.4),
      linearVelocity: v(1, 0),
      lockedAxes,
      colliders: [cube],
    });
    const body2 = world.addBody({ position: v(2, 2), colliders: [cube] });
    world.addJoint({ type: 'distance', body1: body, body2, anchor: v(0.4, 2), anchor2: v(2, 2) });
    body.applyLinearImpulseAtPoint(v(5, 1), v(0, 3));
    run(world, 3);
    near([body.position().x, angleOf(body.rotation())], [0, 0.4], 1e-6);
    near(body.position().y, (Math.cos(0.4) + Math.sin(0.4)) / 2, 0.01);
    body.setLockedAxes({});
    run(world, 2);
    near(body.position().y, 0.5, 0.01);
  });

  test('the more dominant body is not pushed back, but the floor still holds it', () => {
    const { world } = make.floored({}, { friction: 0 });
    const colliders = [{ shape: cube, friction: 0 }];
    const light = world.addBody({
      position: v(0, 0.5),
      mass: 0.01,
      dominance: 127,
      linearVelocity: v(2, 0),
      colliders,
    });
    const heavy = world.addBody({ position: v(2, 0.5), mass: 100, colliders });
    run(world, 2);
    near(light.position(), v(4, 0.5), 0.01);
    within(heavy.position().x, 4.98, 5.3);
  });

  test('a disabled body keeps its state, and takes no part until it is enabled', () => {
    const { world } = make.floored();
    const ghost = world.addBody({ position: v(0, 0.5), linearVelocity: v(0, 0.25), enabled: false, colliders: [cube] });
    const falling = world.addBody({ position: v(0, 3), colliders: [cube] });
    ghost.applyLinearImpulse(v(5, 0));
    run(world, 2);
    near([...list(ghost.position()), ghost.linearVelocity().y, falling.position().y], [...v(0, 0.5), 0.25, 0.5], 0.005);
    ghost.setPosition(v(0, 4));
    expect(world.overlapPoint(v(0, 4))).toEqual([]);
    ghost.setEnabled(true);
    expect(world.overlapPoint(v(0, 4))).toEqual(ghost.colliders());
    run(world, 2);
    near(ghost.position().y, 1.5, 0.01);
  });

  const TYPES = ['dynamic', 'kinematic', 'static'];
  test.each(TYPES.flatMap((from) => TYPES.map((to) => [from, to])))(
    'a %s body that becomes %s acts as one',
    (from, to) => {
      const { world } = make.floored();
      const body = world.addBody({ type: from, position: v(0, 0.5), colliders: [cube] });
      const rider = world.addBody({ position: v(0, 1.5), colliders: [cube] });
      runUntilAsleep(world);
      body.setType(to);
      for (const moved of [body, rider]) moved.setPosition(v(0, moved.position().y + 1));
      run(world, 2);
      near([body.position().y, rider.position().y], to === 'dynamic' ? [0.5, 1.5] : [1.5, 2.5], 0.01);
    },
  );

  test('a body that becomes static stops, and one that becomes kinematic coasts', () => {
    const world = make.world();
    const [fixed, coasting] = ['static', 'kinematic'].map((type) => {
      const body = world.addBody({ linearVelocity: v(1, 0) });
      body.applyForce(v(100, 0));
      body.setType(type);
      return body;
    });
    run(world, 1);
    near([...list(fixed.position()), ...list(coasting.position())], [...v(0, 0), ...v(1, 0)], 1e-5);
  });

  describe('a kinematic body', () => {
    test('reaches the pose of moveTo in one step of any length, and then stops', () => {
      const world = make.world();
      const body = world.addBody({ type: 'kinematic', centerOfMass: v(1, 0), colliders: [cube] });
      for (const [seconds, x, angle] of [
        [STEP, 1, 1],
        [0.1, -30, -1.5],
        [0.001, 2, 1.5],
      ]) {
        body.moveTo({ position: v(x, 2), rotation: turned(angle) });
        world.step(seconds);
        near([...list(body.position()), angleOf(body.rotation())], [...v(x, 2), angle], 1e-4);
      }
      run(world, 1);
      near([...list(body.position()), size(body.linearVelocity())], [...v(2, 2), 0], 1e-4);
      refused(() => world.addBody().moveTo({}), /kinematic/);
    });

    test('takes a position and a rotation from two calls of moveTo', () => {
      const world = make.world();
      const body = world.addBody({ type: 'kinematic' });
      body.moveTo({ position: v(1, 2) });
      body.moveTo({ rotation: turned(1) });
      world.step();
      near([...list(body.position()), angleOf(body.rotation())], [...v(1, 2), 1], 1e-5);
    });

    test.each(['moveTo', 'a velocity'])('carries a rider by %s', (way) => {
      const world = make.world();
      const lift = world.addBody({ type: 'kinematic', colliders: [box(2, 0.5)] });
      const rider = world.addBody({ position: v(0, 1), colliders: [cube] });
      runUntilAsleep(world);
      const at = (time) => v(1 - Math.cos(time), 2 * Math.cos(time) - 2);
      run(world, 6, (time) => {
        near(rider.position().sub(lift.position()), v(0, 1), 0.01);
        if (way === 'moveTo') lift.moveTo({ position: at(time + STEP) });
        else lift.setLinearVelocity(v(Math.sin(time), -2 * Math.sin(time)));
      });
      near(lift.position(), at(6), 0.02);
    });

    test('carries a rider however slowly it goes', () => {
      const world = make.world();
      world.addBody({ type: 'kinematic', linearVelocity: v(0.01, -0.01), colliders: [box(2, 0.5)] });
      const rider = world.addBody({ position: v(0, 1), colliders: [cube] });
      run(world, 10);
      near(rider.position(), v(0.1, 0.9), 0.005);
    });

    test('pushes a sleeper, and passes through what cannot move', () => {
      const { world } = make.floored();
      const crate = world.addBody({ position: v(3, 0.5), colliders: [cube] });
      runUntilAsleep(world);
      const plough = world.addBody({ type: 'kinematic', linearVelocity: v(2, 0), colliders: [box(0.5, 2)] });
      run(world, 3);
      near(plough.position(), v(6, 0), 1e-4);
      near(crate.position().x, 7, 0.03);
    });

    test('that crushes a box against the floor leaves it finite and near', () => {
      const { world } = make.floored();
      const crate = world.addBody({ position: v(0, 0.5), colliders: [cube] });
      world.addBody({ type: 'kinematic', position: v(0, 2), linearVelocity: v(0, -0.5), colliders: [box(2, 0.5)] });
      run(world, 6, () => within(size(crate.linearVelocity()), 0, 40));
    });

    test('that is sent where it is lets its rider sleep', () => {
      const world = make.world();
      const lift = world.addBody({ type: 'kinematic', rotation: turned(0.1), colliders: [box(2, 0.5)] });
      const rider = world.addBody({ position: v(0, 1.1), colliders: [cube] });
      run(world, 3, () => lift.moveTo({ position: v(0, 0), rotation: turned(0.1) }));
      expect(rider.isSleeping()).toBe(true);
    });
  });

  test('a teleported body leaves its contacts behind, and sweeps nothing on its way', () => {
    const { world } = make.floored();
    world.addBody({ type: 'static', position: v(5, 0), colliders: [box(0.1, 20)] });
    const body = world.addBody({ position: v(0, 0.5), mass: 100, bullet: true, colliders: [cube] });
    run(world, 0.3);
    body.setPosition(v(10, 5));
    world.step();
    near(body.linearVelocity(), v(0, -G * STEP), 1e-3);
    near(body.position(), v(10, 5), 0.01);
  });
});

test('an inertia may be a full matrix', () => {
  const inertia = new Mat3(2, 0.5, 0.1, 0.5, 3, -0.2, 0.1, -0.2, 4);
  const body = space3d.weightless().addBody({ inertia });
  near(body.inertia().toArray(), inertia.toArray(), 1e-9);
  body.applyAngularImpulse([1, 2, 3]);
  near(inertia.mulVec3(body.angularVelocity()), [1, 2, 3], 1e-5);
});
