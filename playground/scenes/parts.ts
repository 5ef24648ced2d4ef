// What several scenes are made of.
import { type AnyWorld, type Body, type BodyOptions, Cuboid, type World } from 'dunlin/3d';
import { COLORS } from '../look/palette.js';

/** A box of this whole size, static unless the options say otherwise. */
export function addBlock(world: World, position: number[], size: number[], color: number, options?: BodyOptions): Body {
  const shape = new Cuboid(size.map((length) => length / 2));
  return world.addBody({ type: 'static', position, colliders: [shape], userData: { color }, ...options });
}

export function addFloor(world: World): Body {
  return addBlock(world, [0, -1, 0], [600, 2, 600], COLORS.sand);
}

/** Counts simulated seconds, and tells `onStep` the time at which each step will end. It rewinds with the world. */
export function addClock(world: AnyWorld, onStep?: (time: number) => void): () => number {
  let time = 0;
  world.addController({
    update(seconds: number): void {
      time += seconds;
      onStep?.(time);
    },
    saveState: (): number => time,
    restoreState(saved: number): void {
      time = saved;
    },
  });
  return (): number => time;
}
