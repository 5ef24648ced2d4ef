import { terrain } from './heaps.js';
import { random } from './parts.js';
import { meanHitDistance } from './quality.js';
import type { Range, Scene, SceneBody, SceneRay } from './scene.js';
import { length, scale } from './vectors.js';

/** Rays that slant down on 5,000 still bodies above a terrain, one call a ray. */
export function rays(count: number, expectedDistance: Range): Scene {
  const next = random(7);
  const bodies = terrain(5000, 50).bodies.map((body): SceneBody => ({ ...body, type: 'static' }));
  const casts = Array.from({ length: count }, (): SceneRay => {
    const slant = [next() - 0.5, -0.2 - next() / 2, next() - 0.5];
    const origin = [(next() - 0.5) * 100, 25, (next() - 0.5) * 100];
    return { origin, direction: scale(slant, 1 / length(slant)), length: 100 };
  });
  return { dimension: 3, settle: 1, steps: 20, bodies, rays: casts, quality: [meanHitDistance(expectedDistance)] };
}
