// The plug-in's tests are written in the xy plane, and run in both dimensions.
import * as world2 from 'dunlin/2d';
import * as world3 from 'dunlin/3d';
import { Ecs } from 'dunlin/ecs';
import * as plugin2 from 'dunlin/ecs/2d';
import * as plugin3 from 'dunlin/ecs/3d';

function dimension(name, geometry, plugin, at, turn, spin) {
  const { Ball, Cuboid, World } = geometry;
  function setUp(options = {}) {
    const ecs = new Ecs().addPlugin(plugin.physicsPlugin(options));
    const spawnBall = (x, y, body = {}, ...more) =>
      ecs.spawn(
        plugin.Transform({ position: at(x, y) }),
        plugin.RigidBody({ colliders: [new Ball(0.5)], ...body }),
        ...more,
      );
    return {
      ecs,
      world: ecs.resource(plugin.PhysicsWorld),
      spawnBall,
      /** Its top is at y = 0. */
      spawnGround: () =>
        ecs.spawn(plugin.Transform({ position: at(0, -1) }), plugin.Collider(new Cuboid(at(20, 1, 20)))),
      bodyOf: (entity) => ecs.get(entity, plugin.BodyHandle),
      positionOf: (entity) => ecs.get(entity, plugin.Transform).position,
      edit: (entity, component) => ecs.getMut(entity, component).getMut(),
    };
  }
  return { name, ...plugin, Ball, Cuboid, World, at, turn, spin, setUp };
}

export const dimensions = [
  dimension(
    '3D',
    world3,
    plugin3,
    (x, y, z = 0) => [x, y, z],
    (angle) => [0, 0, Math.sin(angle / 2), Math.cos(angle / 2)],
    (rate) => [0, 0, rate],
  ),
  dimension('2D', world2, plugin2, (x, y) => [x, y], Number, Number),
];
