import { Ball, Cuboid, World } from 'dunlin/3d';
import { expect, test } from 'vitest';

test('a restored world continues bit for bit', () => {
  const world = new World();
  world.addBody({ type: 'static', position: [0, -1, 0], colliders: [new Cuboid([50, 1, 50])] });
  for (let i = 0; i < 300; i++)
    world.addBody({ position: [i % 5, 1 + i * 0.3, (i % 7) / 3], colliders: [new Ball(0.5)] });
  const future = () => {
    for (let i = 0; i < 60; i++) world.step();
    return world.readPoses(world.bodies());
  };
  future();
  const snapshot = world.snapshot();
  const first = future();
  for (let i = 0; i < 2; i++) {
    world.bodies()[3].remove();
    world.addBody({ colliders: [new Cuboid([1, 1, 1])] });
    world.restore(snapshot);
    expect(future()).toEqual(first);
  }
});
