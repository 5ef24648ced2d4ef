import { describe, expect, test } from 'vitest';
import { G, inBothDimensions, logOf, near, refused, run, runUntilAsleep, STEP, times } from './context.js';

inBothDimensions(({ dunlin, is3d, v, box, ball, cube, ...make }) => {
  /** A box of 2 kg under one of 3 kg, a ball whose bounds overlap the upper box, and a far one. */
  function scene(options = {}) {
    const { world } = make.floored(options);
    world.addBody({ position: v(0, 0.5), mass: 2, colliders: [cube] });
    world.addBody({ position: v(0, 1.5), mass: 3, colliders: [cube] });
    for (const x of [0.95, 9]) world.addBody({ type: 'static', position: v(x, 2.45), colliders: [ball(0.5)] });
    run(world, 1);
    const [ground, lower, upper, close, far] = world.colliders();
    return { world, graph: world.contacts, ground, lower, upper, close, far };
  }
  const ends = (pairs) => [...pairs].map(({ collider1, collider2 }) => [collider1, collider2]);

  test.each([true, false])('edges are overlapping bounds, and some of them touch (sleep: %s)', (sleep) => {
    const { graph, ground, lower, upper, close, far } = scene({ sleep });
    expect(ends(graph)).toEqual([
      [ground, lower],
      [lower, upper],
      [upper, close],
    ]);
    expect(ends(graph.touching())).toEqual([
      [ground, lower],
      [lower, upper],
    ]);
    expect(ends(graph.collisionsWith(upper))).toEqual([[lower, upper]]);
    expect(graph.collidersCollidingWith(lower)).toEqual([ground, upper]);
    expect([graph.contains(close, upper), graph.contains(far, upper), graph.contains(upper, upper)]).toEqual([
      true,
      false,
      false,
    ]);
    expect([graph.get(far, upper), graph.get(close, upper).isTouching(), graph.get(close, upper).manifolds()]).toEqual([
      null,
      false,
      [],
    ]);
    expect(graph.get(upper, lower).key).toBe(graph.get(lower, upper).key);
    expect(new Set([...graph].map(({ key }) => key)).size).toBe(3);
  });

  test.each([[{}], [{ sleep: false }], [{ substeps: 1 }], [{ substeps: 8, timestep: 0.01 }]])(
    'impulses carry the weight, with %o',
    (options) => {
      const { world, graph, ground, lower, upper } = scene(options);
      const weight = G * world.timestep();
      near(graph.get(lower, ground).totalNormalImpulse(), v(0, 5 * weight), 0.02 * weight);
      near(graph.get(upper, lower).totalNormalImpulseMagnitude(), 3 * weight, 0.02 * weight);
    },
  );

  test('a manifold lists the corners, and its normal points from the older collider', () => {
    const { graph, ground, lower } = scene();
    const [{ normal, points, friction }] = graph.get(lower, ground).manifolds();
    near(normal, v(0, 1), 1e-4);
    near(friction, 0.6, 1e-6);
    expect(points).toHaveLength(is3d ? 4 : 2);
    for (const { point, distance } of points) near([...point.abs().toArray(), distance], [...v(0.5, 0, 0.5), 0], 0.005);
  });

  test.each([0, 0.5, 1])('the impulse of an impact with restitution %d is the change of momentum', (restitution) => {
    const { world } = make.floored({ gravity: v(0, 0) }, { restitution });
    world.addBody({
      position: v(0, 1.03),
      mass: 2,
      linearVelocity: v(0, -10),
      colliders: [{ shape: ball(0.5), restitution }],
    });
    const impulses = [];
    world.on('collisionStart', ({ collider1, collider2 }) =>
      impulses.push(world.contacts.get(collider1, collider2).totalNormalImpulseMagnitude()),
    );
    run(world, 0.5);
    near(impulses, [20 * (1 + restitution)], 0.2);
  });

  test('pushes from opposite sides cancel in the vector and add up in the magnitude', () => {
    const world = make.world({ sleep: false });
    const slope = (side) => ({ shape: new dunlin.HalfSpace(v(side, 1)) });
    world.addBody({ type: 'static', colliders: [{ shape: new dunlin.Compound([slope(1), slope(-1)]), friction: 0 }] });
    world.addBody({ position: v(0, 0.71), mass: 1, colliders: [{ shape: ball(0.5), friction: 0 }] });
    run(world, 1);
    const [pair, ...rest] = world.contacts;
    expect([pair.manifolds().length, rest]).toEqual([2, []]);
    near(pair.totalNormalImpulse(), v(0, G * STEP), 2e-3);
    near(pair.totalNormalImpulseMagnitude(), Math.SQRT2 * G * STEP, 2e-3);
  });

  test('a sensor touches with no manifold', () => {
    const world = make.weightless();
    world.addBody({ type: 'static', colliders: [{ shape: box(2), sensor: true }] });
    world.addBody({ colliders: [cube] });
    world.step();
    const [pair] = world.contacts.touching();
    expect([pair.manifolds(), pair.totalNormalImpulseMagnitude()]).toEqual([[], 0]);
  });

  test('edges go with distance and with removal, and an old pair then touches no more', () => {
    const { world, graph, ground, lower, upper } = scene();
    const [kept, gone] = [graph.get(lower, upper), graph.get(ground, lower)];
    upper.body.setPosition(v(20, 20));
    world.step();
    lower.remove();
    expect([[...graph], kept.isTouching(), gone.isTouching(), gone.manifolds(), graph.collisionsWith(lower)]).toEqual([
      [],
      false,
      false,
      [],
      [],
    ]);
  });

  test('bodies can be removed while going through the graph', () => {
    const { world, floor } = make.floored();
    times(20, (index) => world.addBody({ position: v(2 * index - 20, 0.5), colliders: [cube] }));
    world.step();
    for (const pair of world.contacts) pair.collider2.body.remove();
    expect(world.bodies()).toEqual([floor]);
  });

  describe('low-level edits raise no event and wake nobody', () => {
    function edit(change) {
      const parts = scene();
      runUntilAsleep(parts.world);
      const log = logOf(parts.world);
      change(parts);
      expect(parts.world.stats().awakeBodies).toBe(0);
      parts.world.step();
      expect([log, parts.world.stats().awakeBodies]).toEqual([[], 0]);
    }

    test('addPair adds an edge, and keeps one that is there', () =>
      edit(({ graph, lower, upper, far }) => {
        expect(graph.addPair(far, upper).isTouching()).toBe(false);
        expect(graph.contains(upper, far)).toBe(true);
        expect(graph.addPair(upper, lower).manifolds()).toHaveLength(1);
        expect([...graph]).toHaveLength(4);
      }));

    test('insertPair replaces one', () =>
      edit(({ graph, lower, upper }) => {
        expect(graph.insertPair(upper, lower).manifolds()).toEqual([]);
        expect([...graph]).toHaveLength(3);
      }));

    test('removePair gives the edge, or null', () =>
      edit(({ graph, lower, upper }) => {
        expect(graph.removePair(upper, lower)).toMatchObject({ collider1: lower, collider2: upper });
        expect([graph.removePair(upper, lower), graph.contains(lower, upper)]).toEqual([null, false]);
      }));

    test('removeColliderWith shows each edge before it goes', () =>
      edit(({ graph, ground, lower, upper }) => {
        const seen = [];
        graph.removeColliderWith(upper, (pair) => seen.push(pair.isTouching()));
        expect([seen, ends(graph)]).toEqual([[true, false], [[ground, lower]]]);
      }));
  });

  test.each(['removePair', 'insertPair'])('after %s the two find each other again', (edit) => {
    const { world } = make.floored({ sleep: false });
    const body = world.addBody({ position: v(0, 0.5), colliders: [cube] });
    run(world, 0.2);
    world.contacts[edit](...world.colliders());
    run(world, 1);
    near(body.position().y, 0.5, 0.01);
    expect(world.contacts.touching()).toHaveLength(1);
  });

  test('an edge needs two bodies, one of which can move', () => {
    const { graph, ground, lower, far } = scene();
    refused(() => graph.addPair(lower, lower), /two enabled bodies/);
    refused(() => graph.insertPair(ground, far), /not both static/);
    refused(() => graph.get(lower.body, ground), /collider1/);
    refused(() => graph.get(ground, scene().lower), /another world/);
  });
});
