import { describe, expect, test } from 'vitest';
import { dimensions } from './dimensions.js';
import { expectRefusal, run, watch } from './support.js';

describe.each(dimensions)('$name', (dimension) => {
  const { setUp, at, Ball, Cuboid, entityOf, Transform, RigidBody, BodyHandle, Collider, ColliderHandle } = dimension;
  const { Joint, JointHandle, JointBreak, Contacts, CollisionStart, CollisionEnd } = dimension;

  function collect(ecs, type) {
    const events = [];
    ecs.addSystem('update', ({ read }) => events.push(...read(type)));
    return events;
  }

  test('a Collider alone is static, and moves when it gets a RigidBody', () => {
    const { ecs, world, bodyOf, positionOf, edit } = setUp();
    const rock = ecs.spawn(Transform({ position: at(0, 3) }), Collider({ shape: new Ball(1), layers: { filters: 1 } }));
    run(ecs, 5);
    expect(entityOf(world.castRay(at(0, 9), at(0, -1)).collider)).toBe(rock);
    const collider = ecs.get(rock, ColliderHandle);
    Object.assign(edit(rock, Collider), { restitution: 0.5, layers: { memberships: 2 } });
    ecs.insert(rock, RigidBody());
    run(ecs, 5);
    expect([collider.restitution(), collider.layers()]).toEqual([0.5, { memberships: 2, filters: 0xffffffff }]);
    expect(positionOf(rock).y).toBeLessThan(3);
    ecs.remove(rock, RigidBody);
    ecs.update();
    expect([bodyOf(rock).type(), bodyOf(rock).colliders().length]).toEqual(['static', 1]);
    ecs.remove(rock, Collider);
    ecs.update();
    expect([world.bodies(), ecs.has(rock, ColliderHandle), ecs.has(rock, BodyHandle)]).toEqual([[], false, false]);
  });

  test("a Collider on another entity's body waits for it, can change bodies, and goes with its body", () => {
    const { ecs, world, spawnBall, bodyOf, edit } = setUp();
    const [cart, truck] = [ecs.spawn(), spawnBall(9, 0)];
    const bumper = ecs.spawn(Collider({ shape: new Ball(1), position: at(2, 0), body: cart }));
    ecs.update();
    expect(ecs.has(bumper, ColliderHandle)).toBe(false);
    ecs.insert(cart, RigidBody());
    ecs.update();
    expect(bodyOf(cart).centerOfMass().x).toBeCloseTo(2, 9);
    edit(bumper, Collider).body = truck;
    ecs.update();
    expect([cart, truck].map((entity) => bodyOf(entity).colliders().length)).toEqual([0, 2]);
    ecs.despawn(truck);
    ecs.update();
    expect([ecs.has(bumper, Collider), ecs.has(bumper, ColliderHandle), world.colliders()]).toEqual([false, false, []]);
  });

  test('collisions name their entities, and a despawn ends them', () => {
    const { ecs, world, spawnBall, spawnGround } = setUp();
    const [ground, ball] = [spawnGround(), spawnBall(0, 1)];
    const feeler = ecs.spawn(Collider({ shape: new Ball(0.1), position: at(0, -2), sensor: true, body: ball }));
    const [starts, ends] = [collect(ecs, CollisionStart), collect(ecs, CollisionEnd)];
    const hasNews = watch(ecs, ({ resourceRef }) => resourceRef(Contacts).isChanged());
    const pairs = (events) => events.map(({ entity1, entity2 }) => [entity1, entity2].sort());
    run(ecs, 90);
    expect(pairs(starts)).toEqual([[ground, feeler].sort(), [ground, ball].sort()]);
    expect([starts[0].bodyEntity1, starts[0].bodyEntity2].sort()).toEqual([ground, ball].sort());
    expect(ecs.resource(Contacts).get(starts[1].collider1, starts[1].collider2).isTouching()).toBe(true);
    expect([ends, hasNews()]).toEqual([[], false]);
    ecs.despawn(ball);
    spawnBall(0, 50);
    expect(hasNews()).toBe(true);
    expect(pairs(ends).sort()).toEqual(pairs(starts).sort());
    world.addBody({ position: at(5, 0.4), colliders: [new Ball(0.5)] });
    ecs.update();
    expect(starts.at(-1)).toMatchObject({ entity1: ground, entity2: null });
  });

  test("a listener on the world may despawn an entity in the step's midst", () => {
    const { ecs, world, spawnBall, spawnGround } = setUp();
    spawnGround();
    const ball = spawnBall(0, 0.6);
    let heir: unknown;
    world.on('collisionStart', () => {
      ecs.despawn(ball);
      heir = ecs.spawn(Transform({ position: at(7, 7) }));
    });
    run(ecs, 30);
    expect([world.bodies().length, ecs.get(heir, Transform).position.y]).toEqual([1, 7]);
  });

  function pendulum(options = {}) {
    const context = setUp();
    const hook = context.ecs.spawn(RigidBody({ type: 'static' }));
    const bob = context.spawnBall(0, -2, { mass: 1 });
    const rope = context.ecs.spawn(Joint({ type: 'distance', body1: hook, body2: bob, ...options }));
    return { ...context, hook, bob, rope };
  }

  test('a Joint holds, is tuned in place, and is made anew for another type', () => {
    const { ecs, world, bob, rope, positionOf, edit } = pendulum();
    run(ecs, 30);
    const joint = ecs.get(rope, JointHandle);
    expect([positionOf(bob).y, entityOf(joint)]).toEqual([expect.closeTo(-2, 2), rope]);
    edit(rope, Joint).limits = [0, 3];
    run(ecs, 120);
    expect([positionOf(bob).y, joint.isRemoved()]).toEqual([expect.closeTo(-3, 2), false]);
    edit(rope, Joint).type = 'fixed';
    expectRefusal(() => ecs.update(), 'INVALID_ARGUMENT', /the Joint of entity 2v1: a fixed joint takes no limits/);
    expect(joint.isRemoved()).toBe(false);
    edit(rope, Joint).limits = undefined;
    ecs.update();
    expect(world.joints().map((made) => made.type())).toEqual(['fixed']);
    ecs.despawn(rope);
    run(ecs, 30);
    expect([world.joints(), positionOf(bob).y < -4]).toEqual([[], true]);
  });

  test('a Joint that breaks is removed, with an event', () => {
    const { ecs, hook, bob, rope } = pendulum({ breakForce: 5 });
    const breaks = collect(ecs, JointBreak);
    run(ecs, 10);
    expect(breaks.map((e) => [e.entity, e.bodyEntity1, e.bodyEntity2])).toEqual([[rope, hook, bob]]);
    expect([ecs.has(rope, Joint), ecs.has(rope, JointHandle)]).toEqual([false, false]);
  });

  test('a Joint outlasts the loss of a body, but not of its entity', () => {
    const { ecs, world, bob, rope } = pendulum();
    ecs.update();
    ecs.remove(bob, RigidBody);
    ecs.update();
    expect([ecs.has(rope, Joint), world.joints().length]).toEqual([true, 0]);
    ecs.insert(bob, RigidBody({ colliders: [new Cuboid(at(1, 1, 1))] }));
    ecs.update();
    expect(world.joints().length).toBe(1);
    ecs.despawn(bob);
    ecs.update();
    expect([ecs.has(rope, Joint), ecs.has(rope, JointHandle), world.joints().length]).toEqual([false, false, 0]);
  });
});
