import { Vec3 } from '../math/index.js';
import type { Core } from './core.js';
import type { WorldDimension } from './dimension.js';
import type { DebugLines } from './options.js';
import { combinePlacements } from './space.js';

type Color = readonly [number, number, number];

const COLORS = {
  dynamic: [0.95, 0.55, 0.2],
  sleeping: [0.35, 0.45, 0.7],
  kinematic: [0.6, 0.4, 0.85],
  static: [0.5, 0.55, 0.55],
  sensor: [0.3, 0.8, 0.45],
  joint: [0.2, 0.75, 0.85],
} satisfies Record<string, Color>;

const outlines = new WeakMap<object, readonly number[]>();

export function debugLines<D extends WorldDimension>(core: Core<D>): DebugLines {
  const { space } = core;
  const vertices: number[] = [];
  const colors: number[] = [];
  const point = new Vec3();
  function add({ x, y, z }: Vec3, color: Color): void {
    if (space.dimension === 3) vertices.push(x, y, z);
    else vertices.push(x, y);
    colors.push(color[0], color[1], color[2]);
  }

  for (const { body, parts, settings } of core.colliders.inOrder()) {
    if (!body.enabled()) continue;
    const color = COLORS[settings.sensor ? 'sensor' : body.isSleeping() ? 'sleeping' : body.type()];
    for (const leaf of parts.leaves) {
      const outline = outlines.get(leaf.shape) ?? space.outline(leaf.shape);
      outlines.set(leaf.shape, outline);
      const { position, rotation } = combinePlacements(body.placement(), leaf.placement);
      for (let index = 0; index < outline.length; index += 3)
        add(rotation.mulVec3(Vec3.fromArray(outline, index, point), point).add(position, point), color);
    }
  }
  for (const { body1, body2, settings } of core.joints.inOrder()) {
    if (!settings.enabled || !body1.enabled() || !body2.enabled()) continue;
    const [pose1, pose2] = [body1.placement(), body2.placement()];
    const [anchor1, anchor2] = [
      combinePlacements(pose1, settings.frame1).position,
      combinePlacements(pose2, settings.frame2).position,
    ];
    for (const end of [pose1.position, anchor1, anchor1, anchor2, anchor2, pose2.position]) add(end, COLORS.joint);
  }
  return { vertices: Float32Array.from(vertices), colors: Float32Array.from(colors) };
}
