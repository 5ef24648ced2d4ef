// Builds a scene in a 2D world. Tests and the playground use this too, so it imports neither Node nor a peer.
import { Ball, type Body, Capsule, ConvexHull, Cuboid, type Shape, World } from 'dunlin/2d';
import type { SceneData, SceneShape } from '../scenes/scene.js';
import { sharedShapes } from '../scenes/shared-shapes.js';
import { bodyOptions, type WorldSettings, worldOptions } from './options.js';

function makeShape(shape: SceneShape): Shape {
  switch (shape.kind) {
    case 'box':
      return new Cuboid(shape.half);
    case 'ball':
      return new Ball(shape.radius);
    case 'capsule':
      return new Capsule(shape.halfHeight, shape.radius);
    case 'hull':
      return new ConvexHull(shape.points);
    default:
      throw new Error(`A 2D scene cannot hold a ${shape.kind}`);
  }
}

/** A new world that holds the scene, and its bodies in the scene's order. */
export function buildScene(scene: SceneData, settings: WorldSettings = {}): { world: World; bodies: Body[] } {
  const world = new World(worldOptions(scene, settings));
  const shapeOf = sharedShapes(makeShape);
  const bodies = scene.bodies.map((body) =>
    world.addBody({ ...bodyOptions(body, shapeOf), rotation: body.rotation?.[0], angularVelocity: body.spin }),
  );
  for (const { body1, body2, anchor } of scene.joints ?? []) {
    world.addJoint({ type: 'revolute', body1: bodies[body1], body2: bodies[body2], anchor });
  }
  return { world, bodies };
}
