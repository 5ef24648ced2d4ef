// Builds a scene in a 3D world. Tests and the playground use this too, so it imports neither Node nor a peer.
import { Ball, type Body, Capsule, ConvexHull, Cuboid, Cylinder, type Shape, TriMesh, World } from 'dunlin/3d';
import type { SceneData, SceneJoint, SceneShape } from '../scenes/scene.js';
import { sharedShapes } from '../scenes/shared-shapes.js';
import { bodyOptions, type WorldSettings, worldOptions } from './options.js';

export function makeShape(shape: SceneShape): Shape {
  switch (shape.kind) {
    case 'box':
      return new Cuboid(shape.half);
    case 'ball':
      return new Ball(shape.radius);
    case 'capsule':
      return new Capsule(shape.halfHeight, shape.radius);
    case 'cylinder':
      return new Cylinder(shape.halfHeight, shape.radius);
    case 'hull':
      return new ConvexHull(shape.points);
    case 'mesh':
      return new TriMesh(shape.vertices, shape.indices);
  }
}

function addJoint(world: World, bodies: Body[], { body1, body2, anchor, limit }: SceneJoint): void {
  const pivot = { body1: bodies[body1], body2: bodies[body2], anchor };
  if (!limit) world.addJoint({ ...pivot, type: 'spherical' });
  else if (limit.kind === 'hinge')
    world.addJoint({ ...pivot, type: 'revolute', axis: limit.axis, limits: limit.angle });
  else
    world.addJoint({
      ...pivot,
      type: 'spherical',
      axis: limit.axis,
      swingLimit: limit.swing,
      twistLimits: limit.twist,
    });
}

/** A new world that holds the scene, and its bodies in the scene's order. */
export function buildScene(scene: SceneData, settings: WorldSettings = {}): { world: World; bodies: Body[] } {
  const world = new World(worldOptions(scene, settings));
  const shapeOf = sharedShapes(makeShape);
  const bodies = scene.bodies.map((body) =>
    world.addBody({
      ...bodyOptions(body, shapeOf),
      rotation: body.rotation,
      angularVelocity: body.spin ? [0, 0, body.spin] : undefined,
    }),
  );
  for (const joint of scene.joints ?? []) addJoint(world, bodies, joint);
  return { world, bodies };
}
