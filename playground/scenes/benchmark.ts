// The benchmark's own scenes, at sizes that are good to watch.
import { buildScene as buildFlat } from '../../bench/dunlin/2d.js';
import { buildScene as buildSolid } from '../../bench/dunlin/3d.js';
import { drum, pile, terrain } from '../../bench/scenes/heaps.js';
import { net } from '../../bench/scenes/net.js';
import type { SceneBody, SceneData } from '../../bench/scenes/scene.js';
import { plankTowers, pyramid } from '../../bench/scenes/stacks.js';
import { Figures } from '../look/figures.js';
import { COLORS, type Look, mixedColor } from '../look/palette.js';
import type { Viewpoint } from '../shell/orbit-camera.js';
import type { Page, Scene, SceneEntry } from './scene.js';
import { addLive } from './settings.js';

/** A bin's walls are too tall to look over, and a drum is closed. Layers get a colour each, which shows how they mix. */
function lookOf({ type, position, shapes }: SceneBody, layerHeight: number): Look {
  if (type === 'kinematic') return { finish: 'glass', color: COLORS.chalk };
  if (type === 'dynamic') return { color: mixedColor(Math.abs(Math.floor(position[1] / layerHeight))) };
  if (position[1] > 50) return { finish: 'none' };
  return { color: shapes[0].shape.kind === 'mesh' ? COLORS.sage : COLORS.sand, depth: 6 };
}

function entry(title: string, about: string, data: () => SceneData, layer: number, viewpoint: Viewpoint): SceneEntry {
  function build({ settings }: Page): Scene {
    const scene = { ...data(), sleep: true };
    const { world, bodies } = scene.dimension === 3 ? buildSolid(scene) : buildFlat(scene);
    for (const [index, body] of bodies.entries()) body.setUserData(lookOf(scene.bodies[index], layer));
    addLive(settings, 'substeps', world.substeps.bind(world), world.setSubsteps.bind(world), 1, 12, 1);
    addLive(settings, 'sleep', world.sleep.bind(world), world.setSleep.bind(world));
    return { world, figures: new Figures().draw(bodies), viewpoint };
  }
  return { title, about, build };
}

function view(height: number, distance: number, yaw: number = 0.5, pitch: number = 0.35): Viewpoint {
  return { target: [0, height, 0], distance, yaw, pitch };
}

const THROW = 'Point and press F to throw a ball.';

export const BENCHMARK_SCENES: Record<string, SceneEntry> = {
  pyramid: entry('Pyramid', `465 cubes. ${THROW}`, () => pyramid(3, 30, 0), 5, view(13, 66, 0.5, 0.2)),
  towers: entry('Towers', `Four towers of 160 planks. ${THROW}`, () => plankTowers(2, 40, 0), 1.6, {
    ...view(3, 26),
    target: [-3, 3, -3],
  }),
  pile: entry(
    'Pile',
    '1,000 boxes, balls, capsules and rocks in an unseen bin.',
    () => pile(3, 1000, 10),
    2.4,
    view(1.5, 38),
  ),
  drum: entry('Drum', '500 cubes in a turning box.', () => drum(3, 500, 8), 2.2, view(-0.5, 41, 0.35, 0.2)),
  terrain: entry('Terrain', '600 bodies roll over 32,768 triangles.', () => terrain(600, 14), 2, view(1, 52, 0.5, 0.5)),
  net: entry('Net', '625 beads on 1,176 ball joints.', () => net(3, 25, 0), 1, {
    ...view(0, 58, 0.9),
    target: [12, -9, 2],
  }),
  pile2d: entry('Pile in 2D', '1,500 bodies in the 2D engine.', () => pile(2, 1500, 40), 7.2, view(13, 78, 0, 0.08)),
};
