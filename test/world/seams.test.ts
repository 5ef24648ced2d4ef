import { describe, expect, test } from 'vitest';
import { G, inBothDimensions, logOf, near, run, size, times, within } from './context.js';
import { awkwardShapes, convexShapes, meshBox } from './shapes.js';

inBothDimensions((space) => {
  const { dunlin, is3d, v, box, ball, cube, turned, spin, strip, field } = space;
  const places = times(24, (column) => times(is3d ? 5 : 1, (row) => v(column - 2, -0.5, row - 2))).flat();
  const smooth = (shape, position = v(0, 0)) => ({ shape, position, friction: 0 });
  const line = times(49, (point) => [point / 2 - 2, 0]);
  const hullCube = new dunlin.ConvexHull(
    times(8, (corner) => v(corner & 1 ? 0.5 : -0.5, corner & 2 ? 0.5 : -0.5, corner & 4 ? 0.5 : -0.5)),
  );
  const tilesOf = (shape, type = 'static') =>
    places.map((position) => ({ type, position, colliders: [smooth(shape)] }));
  const FLOORS = {
    'a mesh': [{ colliders: [smooth(strip(line))] }],
    'a mesh wound the other way': [{ colliders: [smooth(strip(line.toReversed()))] }],
    'a height field': [{ colliders: [smooth(field(60, 44))] }],
    'static tiles': tilesOf(cube),
    'kinematic tiles': tilesOf(cube, 'kinematic'),
    'hull tiles': tilesOf(hullCube),
    'mesh tiles': tilesOf(meshBox(space, 0.5)),
    'colliders of one body': [{ colliders: places.map((position) => smooth(cube, position)) }],
    'a compound': [{ colliders: [smooth(new dunlin.Compound(places.map((position) => ({ shape: cube, position }))))] }],
    'separate meshes': times(12, (piece) => ({ colliders: [smooth(strip(line.slice(4 * piece, 4 * piece + 5)))] })),
    'separate height fields': times(4, (piece) => ({ position: v(6 * piece, 0), colliders: [smooth(field(4, 6))] })),
  };
  const { cuboid, capsule, hull, rounded, cylinder } = convexShapes(space);
  const RIDERS = [
    ['box', cuboid, 0.3, {}],
    ['ball', ball(0.2), 0.2, {}],
    ['upright capsule', capsule, 0.55, { lockedAxes: { rotation: is3d ? 'xyz' : 'z' } }],
    ['lying capsule', capsule, 0.25, { rotation: turned(Math.PI / 2) }],
    ['hull', hull, 0.3, {}],
    ['rounded box', rounded, 0.3, {}],
    ...(is3d ? [['cylinder', cylinder, 0.3, {}]] : []),
  ];

  const SKIMMERS = Object.entries(awkwardShapes(space)).filter(([name]) =>
    ['segment', 'triangle', 'plate', 'tray', 'flat mesh', 'thin closed mesh', 'disc'].includes(name),
  );

  describe.each(Object.entries(FLOORS))('over %s', (_, pieces) => {
    test.each(RIDERS)('a %s slides with no hop and no loss', (_, shape, height, options) => {
      const world = space.world();
      for (const piece of pieces) world.addBody({ type: 'static', ...piece });
      const body = world.addBody({ ...options, colliders: [smooth(shape)] });
      for (const speed of [1.5, 8, 40]) {
        const linearVelocity = v(speed, 0, 0.1 * speed);
        body.setPosition(v(0, height, -0.7));
        body.setLinearVelocity(linearVelocity);
        run(world, Math.min(18 / speed, 3), () => near(body.position().y, height, 0.003, `height at ${speed} m/s`));
        near(body.linearVelocity(), linearVelocity, 0.01 * speed, `velocity at ${speed} m/s`);
      }
    });

    test.each(SKIMMERS)('a %s skims with no hop, and the sweep costs it no time', (_, shape) => {
      const world = space.world();
      for (const piece of pieces) world.addBody({ type: 'static', ...piece });
      const body = world.addBody({ position: v(0, 0.03), colliders: [smooth(shape)] });
      run(world, 0.5);
      const height = body.position().y;
      for (const [speed, seconds] of [
        [1.5, 1.5],
        [8, 1],
        [40, 0.4],
      ]) {
        body.setPose({ position: v(0.1, height, -0.7), rotation: turned(0) });
        body.setLinearVelocity(v(speed, 0, 0.1 * speed));
        run(world, seconds, () => near(body.position().y, height, 0.003, `height at ${speed} m/s`));
        near(body.position().x, 0.1 + speed * seconds, 0.01 * speed * seconds, `way at ${speed} m/s`);
      }
    });

    test('a ball rolls with no hop', () => {
      const world = space.world();
      for (const piece of pieces) world.addBody({ type: 'static', ...piece });
      const colliders = [{ shape: ball(0.25), friction: 2 }];
      const body = world.addBody({
        position: v(0, 0.25),
        linearVelocity: v(5, 0),
        angularVelocity: spin(-20),
        colliders,
      });
      run(world, 3, () => near(body.position().y, 0.25, 0.003, 'height'));
      near(body.linearVelocity(), v(5, 0), 0.05);
    });

    test('a bouncing ball is not turned aside by a seam', () => {
      const world = space.world();
      for (const piece of pieces) world.addBody({ type: 'static', ...piece });
      const colliders = [{ ...smooth(ball(0.25)), restitution: 0.9, restitutionCombine: 'max' }];
      const balls = times(12, (index) =>
        world.addBody({ position: v(1.01 * index + 0.44, 1 + index / 5, 0.48), colliders }),
      );
      run(world, 2.5);
      for (const [index, body] of balls.entries()) near(body.position().x, 1.01 * index + 0.44, 0.01, `ball ${index}`);
    });
  });

  test('a box that is pressed against a tiled wall falls freely', () => {
    const world = space.world();
    times(25, (tile) => world.addBody({ type: 'static', position: v(1, 2 - tile), colliders: [smooth(cube)] }));
    const body = world.addBody({ mass: 1, position: v(0.2, 0), colliders: [smooth(box(0.3))] });
    run(world, 2, () => body.applyForce(v(50, 0)));
    near(body.linearVelocity(), v(0, -2 * G), 0.05);
  });

  test('a box that is driven at a steady speed, as players are, never catches', () => {
    const world = space.world();
    for (const position of places) world.addBody({ type: 'static', position, colliders: [cube] });
    const lockedAxes = { rotation: is3d ? 'xyz' : 'z' };
    const body = world.addBody({ position: v(0, 2), lockedAxes, gravityScale: 4, colliders: [smooth(box(0.4, 0.9))] });
    run(world, 4, () => body.setLinearVelocity(v(4, body.linearVelocity().y)));
    within(body.position().x, 15, 16);
  });

  test.each([0.03, 0.2])('a step of %d m among tiles still stops a box', (rise) => {
    const world = space.world();
    times(8, (tile) =>
      world.addBody({ type: 'static', position: v(tile, (tile < 4 ? 0 : rise) - 0.5), colliders: [smooth(cube)] }),
    );
    const body = world.addBody({ position: v(0, 0.1), linearVelocity: v(2, 0), colliders: [smooth(box(0.4, 0.1))] });
    run(world, 3);
    within(body.position().x, 2, 3.11);
  });

  test('a wall of the same mesh still stops a box', () => {
    const world = space.world();
    world.addBody({ type: 'static', colliders: [smooth(strip([...line.slice(0, 13), [4, 2]]))] });
    const body = world.addBody({ position: v(0, 0.3), linearVelocity: v(5, 0), colliders: [smooth(cuboid)] });
    run(world, 2);
    within(body.position().x, 3.3, 3.51);
  });

  test.each(['a mesh', 'a height field', 'static tiles'])('a mesh slides over %s', (name) => {
    const world = space.world();
    for (const piece of FLOORS[name]) world.addBody({ type: 'static', ...piece });
    const body = world.addBody({
      position: v(0, 0.3, -0.7),
      linearVelocity: v(8, 0, 0.8),
      colliders: [smooth(meshBox(space, 0.3))],
    });
    run(world, 2, () => near(body.position().y, 0.3, 0.003, 'height'));
  });

  test('a ball in a smooth half-pipe keeps most of its energy', () => {
    const world = space.world();
    const pipe = times(65, (point) => [
      -5 * Math.cos((point * Math.PI) / 64),
      5 - 5 * Math.sin((point * Math.PI) / 64),
    ]);
    world.addBody({ type: 'static', colliders: [smooth(strip(pipe))] });
    const body = world.addBody({
      position: v(-4.5 * Math.sin(1), 5 - 4.5 * Math.cos(1)),
      colliders: [smooth(ball(0.5))],
    });
    const height = () => body.position().y + size(body.linearVelocity()) ** 2 / (2 * G);
    const start = height();
    run(world, 2.3, () => within(height(), 0.85 * start, start + 0.01));
    expect(body.position().x).toBeGreaterThan(3);
  });

  test.each(['a mesh', 'a compound'])('crossing %s is one collision', (name) => {
    const world = space.world();
    world.addBody({ type: 'static', userData: 'floor', ...FLOORS[name][0] });
    world.addBody({ position: v(0, 0.2), linearVelocity: v(5, 0), userData: 'ball', colliders: [smooth(ball(0.2))] });
    const log = logOf(world);
    run(world, 3);
    expect(log).toEqual(['+floor ball']);
  });
});
