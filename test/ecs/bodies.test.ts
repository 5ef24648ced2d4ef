import { changed, Ecs, Entity } from 'dunlin/ecs';
import { describe, expect, test, vi } from 'vitest';
import { dimensions } from './dimensions.js';
import { expectRefusal, firsts, run, watch } from './support.js';

describe.each(dimensions)('$name', (dimension) => {
  const { setUp, at, turn, spin, Ball, Cuboid, World, physicsPlugin, entityOf } = dimension;
  const { Transform, Velocity, RigidBody, BodyHandle, PhysicsWorld } = dimension;

  test('entities move bit for bit as the same bodies do in a bare world, at any frame rate', () => {
    const bare = new World();
    const { ecs } = setUp();
    const ground = { type: 'static', position: at(0, -1), colliders: [new Cuboid(at(20, 1, 20))] };
    const boxes = Array.from({ length: 12 }, (_, index) => ({
      position: at(0.2 * index, 1 + 1.5 * index),
      rotation: turn(index),
      angularVelocity: spin(1),
      colliders: [new Cuboid(at(0.5, 0.3, 0.4))],
    }));
    const pairs = [ground, ...boxes].map((options) => [
      bare.addBody(options),
      ecs.spawn(RigidBody(options), Velocity()),
    ]);
    for (let frame = 0; frame < 200; frame++) {
      const seconds = [1 / 144, 1 / 25, 0, 1 / 60][frame % 4];
      expect(ecs.update(seconds)).toBe(bare.advance(seconds));
    }
    for (const [body, entity] of pairs) {
      expect(ecs.get(entity, Transform)).toEqual(body.pose());
      expect(ecs.get(entity, Velocity)).toEqual({ linear: body.linearVelocity(), angular: body.angularVelocity() });
      expect(ecs.get(entity, BodyHandle).interpolatedPose()).toEqual(body.interpolatedPose());
      expect(entityOf(ecs.get(entity, BodyHandle).colliders()[0])).toBe(entity);
    }
  });

  test('a sleeping body is neither written to nor marked, and marks that change nothing do not wake it', () => {
    const { ecs, spawnBall, spawnGround, bodyOf, edit } = setUp();
    spawnGround();
    const sleeper = spawnBall(0, 0.5, {}, Velocity());
    const faller = spawnBall(50, 0);
    const next = watch(ecs, ({ query }) => [Transform, Velocity].map((C) => firsts(query(Entity, changed(C)))));
    run(ecs, 120);
    expect(bodyOf(sleeper).isSleeping()).toBe(true);
    Object.freeze(ecs.get(sleeper, Transform).position);
    const setPose = vi.spyOn(bodyOf(faller), 'setPose');
    expect(next()).toEqual([[faller], []]);
    for (const C of [Transform, Velocity, RigidBody]) edit(sleeper, C);
    next();
    expect([bodyOf(sleeper).isSleeping(), next()]).toEqual([true, [[faller], []]]);
    expect(setPose).not.toHaveBeenCalled();
  });

  test('an awake body that stands still is not marked', () => {
    const { ecs, spawnBall } = setUp({ sleep: false, gravity: at(0, 0) });
    spawnBall(0, 0);
    const next = watch(ecs, ({ query }) => query(changed(Transform)).count());
    expect([next(), next()]).toEqual([1, 0]);
  });

  test('edits of Transform and Velocity reach the body, from wherever they are made', () => {
    const { ecs, world, spawnBall, bodyOf, positionOf, edit } = setUp({ gravity: at(0, 0) });
    const ball = spawnBall(0, 0, {}, Velocity());
    run(ecs, 100);
    edit(ball, Velocity).linear.x = 3;
    run(ecs, 60);
    expect(positionOf(ball).x).toBeCloseTo(3, 4);
    const teleport = (y) => () => {
      edit(ball, Transform).position.y = y;
    };
    for (const [y, add] of [
      [1, (move) => ecs.addSystem('fixedUpdate', move, { before: 'physics' })],
      [2, (move) => ecs.addSystem('fixedUpdate', move, { after: 'physics' })],
      [3, (move) => world.addController({ update: move })],
    ]) {
      const remove = add(teleport(y));
      ecs.update();
      remove();
      expect([positionOf(ball).y, bodyOf(ball).position().y]).toEqual([y, y]);
    }
  });

  test('a kinematic body travels to its Transform, and carries what is on it', () => {
    const { ecs, spawnBall, positionOf, edit } = setUp();
    const platform = ecs.spawn(RigidBody({ type: 'kinematic', colliders: [new Cuboid(at(5, 0.5, 5))] }));
    const crate = spawnBall(0, 1, { colliders: [new Cuboid(at(0.5, 0.5, 0.5))] });
    run(ecs, 10);
    for (let frame = 0; frame < 240; frame++) {
      edit(platform, Transform).position.x += 1 / 120;
      ecs.update(1 / 120);
    }
    expect(positionOf(platform).x).toBeCloseTo(2, 4);
    // It slips while friction brings it up to speed: v² / 2µg.
    expect(positionOf(crate).x).toBeCloseTo(2 - 1 / (2 * 0.6 * 9.81), 1);
  });

  test("what is put into a Transform may be an array, a constant, or another entity's", () => {
    const { ecs, spawnBall, positionOf, edit } = setUp();
    const [a, b, c] = [0, 5, 10].map((x) => spawnBall(x, 0, { colliders: [], gravityScale: x }));
    ecs.update();
    edit(b, Transform).position = at(7, 0);
    ecs.getMut(c, Transform).set(ecs.get(a, Transform));
    run(ecs, 60);
    expect([a, b, c].map((entity) => positionOf(entity).x)).toEqual([0, 7, 0]);
    expect(positionOf(a).y).toBe(0);
    expect(positionOf(c).y).toBeLessThan(-40);
    edit(b, Transform).position = positionOf(a).constructor.ZERO;
    run(ecs, 2);
    expect(positionOf(b).y).toBeLessThan(0);
  });

  test('an edit of RigidBody passes on that option alone, and one that is left out goes back to its default', () => {
    const { ecs, spawnBall, bodyOf, edit } = setUp({ gravity: at(0, 0) });
    const userData = { name: 'ball' };
    const ball = spawnBall(0, 0, { linearVelocity: at(1, 0), mass: 5, lockedAxes: { translation: 'y' }, userData });
    ecs.update();
    const body = bodyOf(ball);
    body.setLinearVelocity(at(2, 0));
    Object.assign(edit(ball, RigidBody), { gravityScale: 3, mass: undefined }).lockedAxes.rotation = 'z';
    ecs.update();
    expect([bodyOf(ball) === body, body.linearVelocity().x, body.gravityScale()]).toEqual([true, 2, 3]);
    expect(body.lockedAxes()).toEqual({ translation: 'y', rotation: 'z' });
    expect(body.mass()).toBeCloseTo(new Ball(0.5).massProperties(1).mass, 9);
    expect(body.userData()).toBe(userData);
    ecs.insert(ball, RigidBody({ type: 'static', position: at(9, 9) }));
    ecs.update();
    expect([body.type(), body.gravityScale(), body.colliders()]).toEqual(['static', 1, []]);
    expect(ecs.get(ball, Transform).position.x).toBe(9);
  });

  test("a RigidBody's colliders are edited in place", () => {
    const { ecs, bodyOf, edit } = setUp();
    const shapes = [1, 2, 3].map((radius) => new Ball(radius));
    const entity = ecs.spawn(RigidBody({ colliders: [shapes[0], { shape: shapes[1], friction: 1 }, shapes[2]] }));
    ecs.update();
    const [, second, third] = bodyOf(entity).colliders();
    const { colliders } = edit(entity, RigidBody);
    colliders.shift();
    colliders[0].friction = 0.25;
    ecs.update();
    expect(
      bodyOf(entity)
        .colliders()
        .map((c) => [second, third].indexOf(c)),
    ).toEqual([0, 1]);
    expect(second.friction()).toBe(0.25);
    edit(entity, RigidBody).colliders = shapes;
    ecs.update();
    const found = bodyOf(entity)
      .colliders()
      .map((c) => [shapes.indexOf(c.shape()), c.friction()]);
    expect(found.sort()).toEqual([0, 1, 2].map((index) => [index, 0.6]));
  });

  test('despawning, or removing RigidBody, takes the body out of the world', () => {
    const { ecs, world, spawnBall, bodyOf, positionOf } = setUp();
    const [a, b, c] = [0, 5, 10].map((x) => spawnBall(x, 0));
    ecs.despawn(spawnBall(20, 0));
    run(ecs, 5);
    const height = positionOf(b).y;
    bodyOf(c).remove();
    const stranger = world.addBody({ position: at(-9, 0) });
    ecs.despawn(a);
    const heir = ecs.spawn(Transform());
    ecs.remove(b, RigidBody);
    run(ecs, 5);
    expect([world.bodies().length, entityOf(stranger), ecs.has(b, BodyHandle)]).toEqual([1, null, false]);
    expect([positionOf(b).y, positionOf(c).x, positionOf(heir).y]).toEqual([height, 10, 0]);
    ecs.despawn(c);
    ecs.insert(b, RigidBody());
    ecs.update(0);
    ecs.remove(b, BodyHandle);
    ecs.update(0);
    expect(bodyOf(b).position().y).toBe(height);
  });

  test('marking a handle or the world brings in what was done to them directly', () => {
    const { ecs, world, spawnBall, spawnGround, positionOf, edit } = setUp();
    const [ground, ball] = [spawnGround(), spawnBall(0, 0.5)];
    run(ecs, 120);
    const [snapshot, rest] = [world.snapshot(), positionOf(ball).y];
    edit(ground, BodyHandle).setPosition(at(0, -3));
    run(ecs, 120);
    expect([positionOf(ground).y, positionOf(ball).y]).toEqual([-3, expect.closeTo(-1.5, 1)]);
    ecs.resourceMut(PhysicsWorld).getMut().restore(snapshot);
    ecs.update();
    expect([positionOf(ground).y, positionOf(ball).y]).toEqual([-1, rest]);
  });

  test('bad options are refused at the spawn', () => {
    const { ecs } = setUp();
    for (const [value, message] of [
      [Transform({ position: at(NaN, 0) }), /position/],
      [Transform({ scale: 2 }), /no option "scale"/],
      [Velocity({ linear: [1] }), /linear/],
      [RigidBody({ mass: -1 }), /mass/],
      [RigidBody({ type: 'static', linearVelocity: at(1, 0) }), /static body/],
      [RigidBody({ colliders: [{ shape: new Ball(1), friction: -1 }] }), /friction/],
      [dimension.Collider({ shape: new Ball(1), body: 'car' }), /body must be an entity/],
      [dimension.Joint({ type: 'fixed' }), /body1/],
    ]) {
      expectRefusal(() => ecs.spawn(value), 'INVALID_ARGUMENT', message);
    }
    expect(ecs.query().count()).toBe(0);
  });

  test('a bad edit names its entity once, and holds up nothing else', () => {
    const { ecs, spawnBall, bodyOf, positionOf, edit } = setUp({ gravity: at(0, 0) });
    const [bad, good] = [0, 5].map((x) => spawnBall(x, 0, {}, Velocity()));
    ecs.update();
    for (const [spoil, message] of [
      [() => edit(bad, Transform).position.set(NaN, 0, 0), /the Transform of entity 0v1: .*NaN/],
      [() => edit(bad, Velocity).linear.set(NaN, 0, 0), /the Velocity of entity 0v1: .*NaN/],
      [() => Object.assign(edit(bad, RigidBody), { bullet: true, mass: -1 }), /the RigidBody of entity 0v1: mass/],
    ]) {
      spoil();
      const y = ++edit(good, Transform).position.y;
      expectRefusal(() => ecs.update(), 'INVALID_ARGUMENT', message);
      ecs.update();
      expect([positionOf(bad).x, bodyOf(bad).bullet(), bodyOf(good).position().y]).toEqual([0, false, y]);
    }
  });

  test('an entity that was spoilt before it had a body gets one when it is mended', () => {
    const { ecs, spawnBall, bodyOf, edit } = setUp();
    const ball = spawnBall(0, 0);
    edit(ball, Transform).position.x = NaN;
    expectRefusal(() => ecs.update(), 'INVALID_ARGUMENT', /entity 0v1.*NaN/);
    ecs.update();
    edit(ball, Transform).position.x = 4;
    ecs.update();
    expect(bodyOf(ball).position().x).toBe(4);
  });

  test('the Ecs and the world keep one timestep', () => {
    const world = new World({ timestep: 0.01 });
    const ecs = new Ecs().addPlugin(physicsPlugin(world));
    expect([ecs.resource(PhysicsWorld) === world, ecs.timestep()]).toEqual([true, 0.01]);
    ecs.setTimestep(0.02);
    ecs.update();
    expect(world.timestep()).toBe(0.02);
    world.setTimestep(0.03);
    ecs.update();
    expect(ecs.timestep()).toBe(0.03);
    expect(new Ecs({ timestep: 0.04 }).addPlugin(physicsPlugin()).resource(PhysicsWorld).timestep()).toBe(0.04);
    expectRefusal(() => ecs.addPlugin(physicsPlugin()), 'INVALID_STATE', /already/);
  });
});
