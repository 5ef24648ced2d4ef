import { afterEach, describe, expect, test, vi } from 'vitest';
import { kit, seeded } from '../engines/scenes.js';
import { inEachDimension, motion, refusal, run } from './helpers.js';

afterEach(() => vi.restoreAllMocks());

/** A world whose memory ends early, as on a small device. */
function cramped(D, megabytes, options) {
  const { Memory } = WebAssembly;
  const memory = vi.spyOn(WebAssembly, 'Memory').mockImplementation(function small(limits) {
    return new Memory({ ...limits, maximum: 16 * megabytes });
  });
  let world = null;
  // The first worlds may get the memories of disposed ones.
  while (memory.mock.calls.length === 0) world = new D.World(options);
  memory.mockRestore();
  return world;
}

describe.each(inEachDimension)('in %s', (_, D) => {
  const { v, box, ground, spin, isFlat } = kit(D);
  const ball = new D.Ball(0.5);

  test('a full world refuses more, and can still step, be saved and be emptied', () => {
    const world = cramped(D, 12);
    let count = 0;
    const fill = () => {
      for (;;) count += world.addBody({ position: v(2 * count, 0), colliders: [ball] }) && 1;
    };
    expect(refusal(fill)).toMatch(/^LIMIT_EXCEEDED.*memory/);
    expect(world.stats()).toMatchObject({ bodies: count, colliders: count });
    expect(count).toBeGreaterThan(2000);
    const heights = new Float64Array(250_000);
    const field = new D.HeightField(isFlat ? { heights, size: 9 } : { heights, rows: 500, columns: 500, size: [9, 9] });
    const hash = run(world, 30).hash();
    expect(refusal(() => world.bodies()[0].addCollider(field))).toMatch(/^LIMIT_EXCEEDED/);
    expect(D.World.load(world.save()).hash()).toBe(hash);
    for (const body of world.bodies().reverse()) body.remove();
    ground(world);
    const body = world.addBody({ position: v(0, 1), colliders: [ball] });
    expect(run(world, 60) && body.position().y).toBeCloseTo(0.5, 2);
  });

  test.each([
    [6, 1],
    [10, 1],
    [14, 1],
    [20, 1],
    [8, 2],
  ])('a step that does not fit in %i MB, on %i threads, moves nothing', (megabytes, threads) => {
    const world = cramped(D, megabytes, { threads });
    const random = seeded(megabytes);
    ground(world);
    const resting = world.addBody({ position: v(20, 0.5), colliders: [ball] });
    const heap = [];
    let before = null;
    const fill = () => {
      for (;;) {
        for (let count = 0; count < 60; count++)
          heap.push(world.addBody({ position: v(random(), 9 + random()), colliders: [box(0.5)] }));
        before = motion(world);
        world.step();
        before = null;
      }
    };
    expect(refusal(fill)).toMatch(/^LIMIT_EXCEEDED.*memory/);
    expect(motion(world)).toEqual(before);
    for (const body of heap) body.remove();
    resting.setLinearVelocity(v(0, 2));
    expect(run(world, 60).stats()).toMatchObject({ bodies: 2, pairs: 1, contacts: 1 });
    // Disposing of the others would hand their small memories on to later worlds.
    if (threads > 1) world.dispose();
  });

  test('too many pairs are refused before any is made', () => {
    const world = new D.World();
    const bodies = Array.from({ length: 5000 }, () => world.addBody({ colliders: [ball] }));
    expect(refusal(() => world.step())).toMatch(/^LIMIT_EXCEEDED.*2000000 pairs/);
    expect(world.stats().pairs).toBe(0);
    for (const body of bodies.slice(3).reverse()) body.remove();
    expect(run(world, 1).stats().pairs).toBe(3);
    world.dispose();
  });

  const overflow = (apply) => (body) => {
    body.setMass(1e-18);
    for (let count = 0; count < 999; count++) apply(body);
    body.setMass(null);
  };

  test.each([
    ['a force', overflow((body) => body.applyForce(v(1e18, 0)))],
    ['an impulse', overflow((body) => body.applyLinearImpulse(v(1e18, 0)))],
    ['a torque', overflow((body) => body.applyTorque(spin(1e18)))],
    ['an angular impulse', overflow((body) => body.applyAngularImpulse(spin(1e18)))],
  ])('a body that %s makes non-finite is reported alone, and its neighbours slide on', (_, spoil) => {
    const world = new D.World({ gravity: v(0, 0) });
    const bodies = [0, 1, 2].map((y) =>
      world.addBody({ position: v(0, y), linearVelocity: v(1, 0), colliders: [{ shape: box(0.5), friction: 0 }] }),
    );
    world.addJoint({ type: 'distance', body1: bodies[1], body2: bodies[2], limits: [0, 5], collideConnected: true });
    spoil(run(world, 2) && bodies[1]);
    const start = world.snapshot();
    expect(refusal(() => world.step())).toMatch(/bodyFault/);
    world.restore(start);
    const faults = [];
    world.on('bodyFault', ({ body }) => faults.push(bodies.indexOf(body)));
    run(world, 3);
    expect(faults).toEqual([1]);
    expect(bodies[1].position().distance(bodies[0].position())).toBeLessThan(1.1);
    for (const body of [bodies[0], bodies[2]]) expect(body.linearVelocity().x).toBeCloseTo(1, 3);
  });

  test('once what made the solver fail is gone, a joint works again', () => {
    const world = new D.World();
    const floor = ground(world);
    const [body1, body2] = [3, 5].map((y) => world.addBody({ position: v(0, y), colliders: [box(0.5)] }));
    const hinge = world.addJoint({
      type: 'revolute',
      body1,
      body2,
      limits: [-1, 1],
      ...(!isFlat && { axis: [0, 0, 1] }),
    });
    const motor = world.addJoint({
      type: 'prismatic',
      body1: floor,
      body2: body1,
      axis: v(1, 0),
      motor: { targetVelocity: 1e18 },
    });
    let faults = 0;
    const stop = world.on('bodyFault', () => faults++);
    run(world, 2);
    expect(faults).toBeGreaterThan(0);
    stop();
    motor.remove();
    run(world, 20);
    expect(hinge.angle()).toBeCloseTo(0, 3);
    expect(body1.linearVelocity().y).toBeCloseTo(-9.81 / 3, 2);
  });

  test.each([
    [1000, 'balls', ball, 20],
    [100, 'boxes', box(0.5), 90],
  ])('%i %s at one point ooze apart', (count, _, shape, steps) => {
    const world = new D.World({ gravity: v(0, 0) });
    const bodies = Array.from({ length: count }, () => world.addBody({ colliders: [shape] }));
    let fastest = 0;
    for (let step = 0; step < steps; step++) {
      world.step();
      for (const body of bodies) fastest = Math.max(fastest, body.linearVelocity().length());
    }
    expect(fastest).toBeLessThan(5);
    expect(world.stats().pairs).toBeLessThan((count * count) / 3);
    world.dispose();
  });

  test('100,000 steps of spawning and removing leave memory flat', () => {
    const world = new D.World({ substeps: 1 });
    const random = seeded(3);
    const floor = ground(world);
    const live = [];
    const sizes = [];
    let touching = 0;
    world.on('collisionStart', () => touching++);
    world.on('collisionEnd', () => touching--);
    for (let step = 0; step <= 100_000; step++) {
      if (step % 4 === 0) {
        const size = 0.2 + 0.2 * random();
        const shape =
          step % 100 === 0 ? new D.Triangle(v(0, 0), v(size, 0), v(0, size)) : step % 8 ? box(size) : new D.Ball(size);
        const body = world.addBody({ position: v(3 * random(), 0.4, random()), colliders: [shape] });
        if (step % 20 === 0) world.addJoint({ type: 'distance', body1: live.at(-1) ?? floor, body2: body });
        if (live.push(body) > 6) live.shift().remove();
      }
      world.step();
      if (step % 20_000 === 0)
        sizes.push([world.stats().bytes, world.snapshot().byteLength, world.core.bodies.slots.length]);
    }
    expect(sizes.at(-1)).toEqual(sizes[1]);
    expect(touching).toBe(world.stats().contacts);
  });
});
