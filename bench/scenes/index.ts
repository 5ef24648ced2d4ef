// The limits on drift, gaps and overshoot are those of the best peer, rounded up.
import { drum, jumble, pile, terrain } from './heaps.js';
import { net } from './net.js';
import { box, capsule, cylinder, rock } from './parts.js';
import { ragdolls } from './ragdolls.js';
import { rays } from './rays.js';
import type { Scene } from './scene.js';
import { plankTowers, pyramid, sleepers } from './stacks.js';

export { isSound } from './quality.js';
export type * from './scene.js';

export type SceneSet = Record<string, () => Scene>;

/** The scenes that run by default. */
export const scenes: SceneSet = {
  pyramid3d: () => pyramid(3, 50, 0.2),
  pile3d: () => pile(3, 3000, 15),
  drum3d: () => drum(3, 1500, 12),
  terrain3d: () => terrain(2000, 30),
  net3d: () => net(3, 50, 0.06),
  sleepers3d: () => sleepers(100),
  rays3d: () => rays(10_000, [25.76, 25.78]),
  cylinders3d: () => jumble(2000, 14, 1.2, [cylinder(0.4, 0.4), cylinder(0.15, 0.5), cylinder(0.5, 0.25)]),
  ragdolls3d: () => ragdolls(196, 7, 0.02, 0.01),
  pyramid2d: () => pyramid(2, 100, 0.75),
  pile2d: () => pile(2, 5000, 100),
  drum2d: () => drum(2, 2000, 45),
  net2d: () => net(2, 70, 0.01),
};

/** Other sizes and shapes, which show whether a lead is general. */
export const variations: SceneSet = {
  smallPyramid3d: () => pyramid(3, 20, 0.03),
  smallNet3d: () => net(3, 20, 0.005),
  hundred3d: () => pile(3, 100, 5),
  thirtyThousand3d: () => ({ ...pile(3, 30_000, 60), steps: 150 }),
  fineTerrain3d: () => terrain(500, 15, 400),
  hulls3d: () => pile(3, 1500, 12, [rock(3, 0.5, 32), rock(3, 0.55, 64), rock(3, 0.55, 128)]),
  rods3d: () => jumble(1000, 6, 3.2, [capsule(1.4, 0.08), box(3, 0.08, 1.5, 0.08)]),
  planks3d: () => jumble(1000, 6, 3.2, [box(3, 1.5, 0.06, 0.3)]),
  towers3d: () => plankTowers(4, 20, 0.04),
  smallPyramid2d: () => pyramid(2, 30, 0.07),
  hundred2d: () => pile(2, 100, 10),
  thirtyThousand2d: () => ({ ...pile(2, 30_000, 600), steps: 200 }),
  hulls2d: () => pile(2, 3000, 80, [rock(2, 0.5, 7), rock(2, 0.55, 8)]),
  planks2d: () => pile(2, 3000, 60, [box(2, 0.55, 0.06, 0), capsule(0.45, 0.06)]),
};
