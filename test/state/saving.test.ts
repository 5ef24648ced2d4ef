import { describe, expect, test } from 'vitest';
import { play, standIns } from '../engines/scenes.js';
import { everyScene, motion, record } from './helpers.js';

describe.each(everyScene)('%s', (_, D, scene) => {
  const { replace, revive } = standIns(D);

  test.each([0, 25, 70, 190])('saved after %i steps, it continues bit for bit', (start) => {
    const world = play(D, scene, scene.build(D), 0, start);
    const hash = world.hash();
    const bytes = world.save({ replace });
    const loaded = D.World.load(bytes, { revive });
    expect([world.hash(), loaded.hash()]).toEqual([hash, hash]);
    expect(Buffer.compare(loaded.save({ replace }), bytes)).toBe(0);
    const [first, second] = [world, loaded].map((each) => {
      const events = record(each);
      play(D, scene, each, start, start + 60);
      return { motion: motion(each), events, hash: each.hash() };
    });
    expect(second).toEqual(first);
  });
});
