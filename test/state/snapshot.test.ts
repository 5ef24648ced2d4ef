import { describe, expect, test } from 'vitest';
import { kit, play, scenes, seeded } from '../engines/scenes.js';
import { everyScene, inEachDimension, motion, record, refusal, run } from './helpers.js';

test.each(everyScene)('%s continues bit for bit after a restore in mid-collision', (_, D, scene) => {
  const { v, box } = kit(D);
  const world = scene.build(D);
  const events = record(world);
  play(D, scene, world, 0, 46);
  const snapshot = world.snapshot();
  const look = () => ({
    motion: motion(world),
    hits: world.castRayAll(v(-20, 0.4), v(1, 0.02)).map(({ distance }) => distance),
    contacts: world.contacts.touching().map((pair) => [pair.key, pair.manifolds()]),
    hash: world.hash(),
  });
  const future = () => {
    events.length = 0;
    const atOnce = look();
    play(D, scene, world, 46, 90);
    return { atOnce, later: look(), events: [...events] };
  };
  const first = future();
  expect(first.events.length).toBeGreaterThan(0);
  for (const body of world.bodies()) body.remove();
  world.addBody({ colliders: [box(3)] });
  world.step(0.1);
  world.restore(snapshot);
  expect(future()).toEqual(first);
});

describe.each(inEachDimension)('in %s', (_, D) => {
  const { v, box, ground, isFlat } = kit(D);

  function stack() {
    const world = new D.World();
    ground(world);
    const bodies = [0.5, 1.5].map((y) => world.addBody({ position: v(0, y), colliders: [box(0.5)] }));
    return { world: run(world, 5), bodies };
  }

  test('old objects come back with their settings, and new ones count as removed', () => {
    const { world, bodies } = stack();
    const [body1, body2] = bodies;
    const [collider] = body1.colliders();
    const shape = collider.shape();
    const joint = world.addJoint({ type: 'distance', body1, body2, limits: [0, 2] });
    const snapshot = world.snapshot();
    joint.setLimits([1, 3]);
    collider.setShape(new D.Ball(1));
    body1.setMass(9);
    body2.remove();
    world.setGravity(v(1, 0));
    world.setTimestep(0.1);
    const late = world.addBody({ colliders: [box(1)] });
    const lateOnes = [
      late,
      ...late.colliders(),
      body1.addCollider(box(1)),
      world.addJoint({ type: 'fixed', body1, body2: late }),
    ];
    lateOnes.push(world.addConstraint({ bodies: [late], solve() {} }));
    world.restore(snapshot);
    expect([body1, body2, collider, joint].map((each) => each.isRemoved())).toEqual([false, false, false, false]);
    expect(lateOnes.every((each) => each.isRemoved())).toBe(true);
    expect(refusal(() => late.position())).toMatch(/^REMOVED/);
    expect(world.bodies()[2]).toBe(body2);
    expect(collider.shape()).toBe(shape);
    expect([body1.colliders().length, body1.joints().length, body1.mass(), joint.limits()]).toEqual([1, 1, 1, [0, 2]]);
    expect([world.gravity().y, world.timestep()]).toEqual([-9.81, 1 / 60]);
    world.addBody();
    expect(late.isRemoved()).toBe(true);
  });

  test('a ring of snapshots with wrong guesses ends where a straight run does', () => {
    const world = scenes.churn.build(D);
    const ring = [];
    const random = seeded(5);
    for (let step = 0; step < 150; step++) {
      ring[step % 4] = world.snapshot(ring[step % 4]);
      if (step % 5 === 4) {
        const guess = Math.floor(1000 * random());
        play(D, scenes.churn, world, guess, guess + 7);
        world.restore(ring[(step - 3) % 4]);
        play(D, scenes.churn, world, step - 3, step);
      }
      play(D, scenes.churn, world, step, step + 1);
    }
    const straight = play(D, scenes.churn, scenes.churn.build(D), 0, 150);
    expect(motion(world)).toEqual(motion(straight));
    expect(world.hash()).toBe(straight.hash());
  });

  test('it goes forward too, and across growth of the memory', () => {
    const { world } = stack();
    const early = world.snapshot();
    const earlyHash = world.hash();
    for (let index = 0; index < 2000; index++) world.addBody({ position: v(3 * index, 9), colliders: [new D.Ball(1)] });
    const late = run(world, 1).snapshot();
    const lateHash = run(world, 2).hash();
    world.restore(early);
    expect([world.bodies().length, world.hash()]).toEqual([3, earlyHash]);
    world.restore(late);
    expect(world.snapshot(early)).toBe(early);
    run(world, 9).restore(early);
    expect(run(world, 2).hash()).toBe(lateHash);
  });

  test('the end of a collision that was waiting for the next step is delivered again', () => {
    const { world, bodies } = stack();
    const ended = [];
    world.on('collisionEnd', ({ body2 }) => ended.push(body2 === bodies[1]));
    const before = world.snapshot();
    bodies[1].remove();
    const after = world.snapshot();
    world.restore(before);
    expect(run(world, 1) && ended).toEqual([]);
    world.restore(after);
    expect(run(world, 1) && ended).toEqual([true]);
  });

  test('time left over by advance is restored', () => {
    const { world } = stack();
    world.advance(0.015);
    const snapshot = world.snapshot();
    world.advance(0.002);
    world.restore(snapshot);
    expect(world.advance(0.002)).toBe(1);
  });

  test('shapes are not copied', () => {
    const { world } = stack();
    const { byteLength } = world.snapshot();
    const heights = new Float64Array(40_000);
    const field = new D.HeightField(
      isFlat ? { heights, size: 900 } : { heights, rows: 200, columns: 200, size: [90, 90] },
    );
    world.addBody({ type: 'static', colliders: [field] });
    expect(world.stats().bytes).toBeGreaterThan(1e6);
    expect(world.snapshot().byteLength - byteLength).toBeLessThan(20_000);
  });

  test('controllers and constraints add their state, and get their old copy to refill', () => {
    const { world, bodies } = stack();
    const counter = (more) => ({
      count: 0,
      copies: 0,
      saveState(previous) {
        if (!previous) this.copies++;
        return Object.assign(previous ?? {}, { count: this.count });
      },
      restoreState({ count }) {
        this.count = count;
      },
      ...more,
    });
    const controller = counter({ update: () => controller.count++ });
    const constraint = counter({ bodies, solve: () => constraint.count++ });
    const remove = world.addController(controller);
    const added = world.addConstraint(constraint);
    const snapshot = run(world, 1).snapshot();
    run(world, 1).snapshot(snapshot);
    run(world, 3);
    remove();
    added.remove();
    world.restore(snapshot);
    run(world, 1);
    expect([controller.count, constraint.count, controller.copies, constraint.copies]).toEqual([3, 12, 1, 1]);
  });

  test('misuse is refused, and the world goes on', () => {
    const { world, bodies } = stack();
    const snapshot = world.snapshot();
    const hash = world.hash();
    expect(refusal(() => world.restore({ byteLength: 1 }))).toMatch(/result of world.snapshot/);
    expect(refusal(() => new D.World().restore(snapshot))).toMatch(/another world/);
    expect(refusal(() => new D.World().snapshot(snapshot))).toMatch(/another world/);
    expect(refusal(() => world.addController({ update() {}, saveState() {} }))).toMatch(/together/);
    world.addController({
      update: () => world.restore(snapshot),
      saveState: () => bodies[0].remove(),
      restoreState() {},
    });
    expect(refusal(() => world.step())).toMatch(/^INVALID_STATE: restore/);
    expect(refusal(() => world.snapshot())).toMatch(/^INVALID_STATE/);
    world.restore(snapshot);
    expect(world.hash()).toBe(hash);
    world.addController({ update() {}, saveState: () => world.step(), restoreState() {} });
    expect(refusal(() => world.snapshot(snapshot))).toMatch(/^INVALID_STATE/);
    expect(refusal(() => world.restore(snapshot))).toMatch(/empty/);
    expect(world.hash()).toBe(hash);
  });
});
