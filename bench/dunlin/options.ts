// A scene as the options that Dunlin takes. None of this depends on the dimension.
import { GRAVITY, type SceneBody, type SceneData, type SceneShape, type Vector } from '../scenes/scene.js';

export interface WorldSettings {
  threads?: number;
  profile?: boolean;
}

interface CommonBodyOptions<Shape> {
  type: SceneBody['type'];
  position: Vector;
  colliders: { shape: Shape; position?: Vector }[];
}

/** The time step, density and friction of a scene are Dunlin's defaults. */
export function worldOptions(scene: SceneData, settings: WorldSettings): { gravity: Vector; sleep: boolean } {
  return { gravity: [0, GRAVITY, 0].slice(0, scene.dimension), sleep: scene.sleep ?? false, ...settings };
}

export function bodyOptions<Shape>(body: SceneBody, shapeOf: (shape: SceneShape) => Shape): CommonBodyOptions<Shape> {
  const colliders = body.shapes.map(({ shape, offset }) => ({ shape: shapeOf(shape), position: offset }));
  return { type: body.type, position: body.position, colliders };
}
