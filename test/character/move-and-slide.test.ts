import { moveAndSlide } from 'dunlin/character';
import { describe, expect, test } from 'vitest';
import { G, near, RATES, radians, refused, scene } from './stage.js';

describe.each([2, 3])('%sD', (dimension) => {
  function room() {
    const set = scene(dimension);
    const shape = new set.D.Ball(0.5);
    set.block(-50, 50, -1, 0);
    const move = (start, velocity, seconds, options) =>
      moveAndSlide(set.world, shape, { position: set.v(...start) }, set.v(...velocity), seconds, options);
    /** A game's loop: a steady walk, under gravity. */
    function walk(start, east, seconds, rate, options) {
      let result = move(start, [0, 0], 0);
      for (let step = 0; step < seconds * rate; step++) {
        const fall = result.isGrounded ? 0 : result.velocity.y;
        result = move([result.position.x, result.position.y], [east, fall - G / rate], 1 / rate, options);
      }
      return result;
    }
    return { ...set, shape, move, walk };
  }

  test('free motion is whole', () => {
    const { position, velocity, hits, isGrounded } = room().move([0, 3], [2, 1], 0.5);
    near(position.x, 1, 1e-9);
    near(position.y, 3.5, 1e-9);
    expect([velocity.x, velocity.y, hits, isGrounded]).toEqual([2, 1, [], false]);
  });

  test.each([0.01, 0.1])('it slides along a floor into a corner, a skinWidth of %s away', (skinWidth) => {
    const { block, move } = room();
    const wall = block(5, 5.01, 0, 9);
    const { position, velocity, hits, isGrounded } = move([0, 2], [400, -300], 1, { skinWidth });
    near(position.x, 4.5 - skinWidth, 1e-4);
    near(position.y, 0.5 + skinWidth, 1e-4);
    near(velocity.length(), 0, 1e-3);
    expect([hits.length, hits[1].body, isGrounded]).toEqual([2, wall, true]);
  });

  test('maxSlides, up and the filter do as they say', () => {
    const { block, move, v } = room();
    const wall = block(5, 6, 0, 9);
    block(1, 2, 0, 9, { sensor: true });
    near(move([0, 1.51], [1, -1], 3, { maxSlides: 0 }).position.x, 1, 1e-4);
    expect(move([0, 2], [9, 0], 1).isGrounded).toBe(false);
    expect(move([0, 2], [9, 0], 1, { up: v(-1, 0) }).isGrounded).toBe(true);
    near(move([0, 2], [9, 0], 1, { exclude: wall }).position.x, 9, 1e-9);
    near(move([0, 2], [9, 0], 1, { sensors: true }).position.x, 0.49, 1e-4);
  });

  test('it is pushed out of what it starts in', () => {
    const { block, move } = room();
    block(0.2, 3, 0, 9);
    const { position } = move([0, 0.3], [0, 0], 1);
    near(position.x, -0.31, 1e-4);
    near(position.y, 0.51, 1e-4);
  });

  test('a one-way platform lets it up, and not down', () => {
    const { block, move, v } = room();
    block(-3, 3, 2, 2.2, { oneWay: v(0, 1) });
    near(move([0, 1], [0, 4], 1).position.y, 5, 1e-9);
    near(move([0, 5], [0, -4], 1).position.y, 2.71, 1e-4);
    near(move([0, 2.3], [0, -1], 1).position.y, 1.3, 1e-9);
  });

  test.each(RATES)('at %s Hz it climbs a gentle slope, rests on it, and cannot climb a steep one', (rate) => {
    const { slope, move, walk } = room();
    const angle = radians(40);
    slope(1, 0, angle);
    const top = walk([0, 0.51], 3, 2, rate);
    expect(top.position.y).toBeGreaterThan(2.5);
    near(top.position.y, (top.position.x - 1) * Math.tan(angle) + 0.51 / Math.cos(angle), 1e-3);
    const rest = walk([top.position.x, top.position.y], 0, 1, rate);
    near(rest.position.x, top.position.x, 1e-4);
    expect(rest.isGrounded).toBe(true);
    near(walk([0, 0.51], 3, 2, rate, { maxSlope: radians(35) }).position.y, 0.51, 1e-3);
    const slide = move([top.position.x, top.position.y], [3, -2], 1 / rate, { maxSlope: radians(35) });
    near(slide.velocity.y, -2 * Math.sin(angle) ** 2, 1e-3);
    expect(slide.isGrounded).toBe(false);
  });

  test.each(RATES)('at %s Hz it crosses the seams of a floor at full speed, and falls freely along a wall', (rate) => {
    const { block, walk } = room();
    for (let tile = 0; tile < 10; tile++) block(tile - 1, tile, 0, 1);
    near(walk([0, 1.51], 3, 2, rate).position.x, 6, 1e-3);
    block(20, 21, 0, 50);
    near(walk([19.49, 30], 3, 1, rate).velocity.y, -G, 1e-3);
  });

  test('bad input is refused', () => {
    const { world, shape, move, v } = room();
    refused(() => move([0, 1], [Number.NaN, 0], 1), /velocity/);
    refused(() => move([0, 1], [1, 0], -1), /seconds/);
    refused(() => move([0, 1], [1, 0], 1, { skin: 1 }), /"skin"/);
    refused(() => moveAndSlide(world, {}, {}, v(0, 0), 1), /shape/);
    refused(() => moveAndSlide({}, shape, {}, v(0, 0), 1), /world/);
  });
});

test('it follows the crease of two walls, and keeps its pace over a mesh', () => {
  const { D, world } = scene(3);
  const [vertices, indices] = [[], []];
  for (let x = 0; x <= 20; x++) {
    vertices.push(x, 1, -1, x, 0, 0, x, 1, 1);
    for (const a of x < 20 ? [3 * x, 3 * x + 1] : []) indices.push(a, a + 1, a + 3, a + 1, a + 4, a + 3);
  }
  world.addBody({ type: 'static', colliders: [new D.TriMesh(vertices, indices)] });
  let position = { x: 1, y: 2, z: 0.1 };
  for (let step = 0; step < 120; step++)
    ({ position } = moveAndSlide(world, new D.Capsule(0.2, 0.3), { position }, [5, -3, 0], 1 / 60, { maxSlope: 0.5 }));
  near(position.x, 11, 0.01);
  near(position.y, 0.2 + 0.31 * Math.SQRT2, 2e-3);
  near(position.z, 0, 2e-3);
});
