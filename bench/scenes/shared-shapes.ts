import type { SceneShape } from './scene.js';

/** Makes an engine's shape once for all the bodies that share it. */
export function sharedShapes<Shape>(make: (shape: SceneShape) => Shape): (shape: SceneShape) => Shape {
  const made = new Map<SceneShape, Shape>();
  return (shape: SceneShape): Shape => {
    if (!made.has(shape)) made.set(shape, make(shape));
    return made.get(shape) as Shape;
  };
}
