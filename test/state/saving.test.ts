import { crc32 } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { dimensions, kit, play, standIns } from '../engines/scenes.js';
import { everyScene, fromAnotherBuild, inEachDimension, motion, record, refusal, rewritten, run } from './helpers.js';

describe.each(everyScene)('%s', (_, D, scene) => {
  const { replace, revive } = standIns(D);

  test.each([0, 46, 190])('saved after %i steps, it continues bit for bit', (start) => {
    const world = play(D, scene, scene.build(D), 0, start);
    const hash = world.hash();
    const bytes = world.save({ replace });
    const loaded = D.World.load(bytes, { revive });
    expect([world.hash(), loaded.hash()]).toEqual([hash, hash]);
    expect(Buffer.compare(loaded.save({ replace }), bytes)).toBe(0);
    const [first, second] = [world, loaded].map((each) => {
      const events = record(each);
      play(D, scene, each, start, start + 45);
      return { motion: motion(each), events, hash: each.hash() };
    });
    expect(second).toEqual(first);
  });

  test('another build opens it, and goes on much the same way', () => {
    const world = play(D, scene, scene.build(D), 0, 10);
    const loaded = D.World.load(fromAnotherBuild(world.save({ replace })), { revive });
    expect(motion(loaded)).toEqual(motion(world));
    expect(loaded.stats().pairs).toBe(0);
    const [first, second] = [world, loaded].map((each) => run(each, 2).bodies());
    for (const [index, body] of first.entries())
      expect(body.position().distance(second[index].position())).toBeLessThan(0.02);
  });
});

describe.each(inEachDimension)('in %s', (name, D) => {
  const { v, box, ground, spin, isFlat } = kit(D);
  const hook = () => true;

  function small() {
    const world = new D.World();
    ground(world);
    return [world, world.addBody({ position: v(0, 0.5), colliders: [box(0.5)] })];
  }

  test('userData that is JSON comes back as it was', () => {
    const [world, body] = small();
    const data = JSON.parse('{"__proto__":{"a":[1,-0,1e999,null,true]},"é\\n":"\\ud800"}');
    body.setUserData(data);
    body.colliders()[0].setUserData(0);
    const loaded = D.World.load(world.save());
    expect(loaded.bodies().map((each) => each.userData())).toEqual([undefined, data]);
    expect(loaded.colliders()[1].userData()).toBe(0);
  });

  test('what cannot be saved is named, when saving and when loading', () => {
    class Bumper extends D.Ball {}
    class Wind {
      update() {}
    }
    const circle = {};
    circle.next = circle;
    const cases = [
      [/shape "Bumper" of collider 2/, (body) => body.addCollider(new D.Compound([{ shape: new Bumper(1) }]))],
      [/filterPair "hook" of collider 1/, (body) => body.colliders()[0].setFilterPair(hook)],
      [/modifyContacts "hook"/, (body) => body.colliders()[0].setModifyContacts(hook)],
      [/constraint of body 1/, (body) => body.world.addConstraint({ bodies: [body], solve() {} })],
      [/controller "Wind"/, (body) => body.world.addController(new Wind())],
      ...[new Map(), circle, Number.NaN, 1n, [undefined], { hook }, new Date(0)].map((data) => [
        /userData.* of body 1/,
        (body) => body.setUserData(data),
      ]),
    ];
    for (const [message, change] of cases) {
      const [world, body] = small();
      change(body);
      expect(refusal(() => world.save())).toMatch(message);
      const bytes = world.save({ replace: (_, kind) => `my ${kind}` });
      expect(refusal(() => D.World.load(bytes))).toMatch(/^NOT_FOUND: .* needs the (\w+) "my \1"/);
      run(world, 1).dispose();
    }
    const dispatcher = D.defaultDispatcher;
    const bytes = new D.World({ dispatcher }).save();
    expect(refusal(() => D.World.load(bytes))).toMatch(/dispatcher/);
    expect(D.World.load(bytes, { dispatcher }).bodies()).toEqual([]);
  });

  test('one thing is revived once, null leaves it out, and an error of revive is its own', () => {
    const [world, body] = small();
    const shared = new Map();
    for (const each of world.bodies()) each.setUserData(shared);
    world.addConstraint({ bodies: [body], solve() {} });
    const bytes = run(world, 3).save({ replace: (_, kind) => kind });
    const loaded = D.World.load(bytes, { revive: (kind) => (kind === 'userData' ? new Map() : null) });
    expect(loaded.bodies()[0].userData()).toBe(loaded.bodies()[1].userData());
    expect(run(loaded, 1).constraints()).toEqual([]);
    expect(() => D.World.load(bytes, { revive: () => [].at(0).name })).toThrow(TypeError);
    expect(refusal(() => D.World.load(bytes, { revive: (_, revival) => revival.world.step() }))).toMatch(
      /^INVALID_STATE/,
    );
  });

  test('the portable part keeps forces, a kinematic target and whole turns', () => {
    const world = new D.World({ gravity: v(0, 0) });
    const body1 = world.addBody({ type: 'static' });
    const body2 = world.addBody({ angularVelocity: isFlat ? 12 : [0, 0, 12] });
    world.addJoint({ type: 'revolute', body1, body2, ...(!isFlat && { axis: [0, 0, 1] }) });
    run(world, 60);
    world.addBody({ mass: 2 }).applyForce(v(120, 0));
    world.addBody({ type: 'kinematic' }).moveTo({ position: v(0, 3) });
    const loaded = run(D.World.load(fromAnotherBuild(world.save())), 5);
    expect(loaded.joints()[0].angle()).toBeCloseTo(13, 2);
    expect(loaded.bodies()[2].linearVelocity().x).toBeCloseTo(1, 5);
    expect(loaded.bodies()[3].position().y).toBeCloseTo(3, 5);
  });

  test('a world in an odd state is saved too', () => {
    const [world, body] = small();
    const [floor, collider] = world.colliders();
    const gone = body.addCollider(box(1));
    collider.setIgnoredColliders([gone]);
    gone.remove();
    const runaway = world.addBody({ type: 'kinematic', linearVelocity: v(1e11, 0), colliders: [box(1)] });
    const failing = world.addBody({ position: v(9, 9), mass: 1e-18, colliders: [box(1)] });
    floor.body.setCenterOfMass(v(1, 2));
    run(world, 3);
    world.contacts.addPair(floor, runaway.colliders()[0]);
    for (let count = 0; count < 999; count++) failing.applyAngularImpulse(spin(1e18));
    const [first, second] = [world, D.World.load(world.save())].map((each) => {
      each.on('bodyFault', () => {});
      return [motion(run(each, 5)), each.hash()];
    });
    expect(second).toEqual(first);
  });

  test('a bounce off a body that was once dynamic does not depend on its past', () => {
    const world = new D.World();
    const floor = world.addBody({ linearVelocity: v(0, 3), colliders: [box(1)] });
    run(world, 1);
    floor.setType('static');
    world.addBody({ position: v(0, 2), colliders: [{ shape: new D.Ball(0.5), restitution: 1 }] });
    const loaded = D.World.load(world.save());
    expect(motion(run(loaded, 30))).toEqual(motion(run(world, 30)));
  });

  test('a file that is cut, damaged, foreign or newer is refused', () => {
    const bytes = run(small()[0], 3).save();
    const load = (file) => refusal(() => D.World.load(file));
    expect(new DataView(bytes.buffer).getUint32(12, true)).toBe(crc32(bytes.subarray(16)));
    for (let index = 0; index < bytes.length; index += index < 40 ? 1 : 23) {
      expect(load(bytes.subarray(0, index))).toMatch(/^INVALID_DATA.*cut short/);
      expect(load(bytes.with(index, bytes[index] ^ 4))).toMatch(
        index >> 2 === 2 ? /^UNSUPPORTED.*version/ : /^INVALID_DATA/,
      );
    }
    expect(load('text')).toMatch(/^INVALID_ARGUMENT/);
    expect(load(rewritten(bytes, '"shape":1', '"shape":7'))).toMatch(/^INVALID_DATA.*shape must be an index below 2/);
    expect(load(rewritten(bytes, '"type"', '"kind"'))).toMatch(/^INVALID_DATA.*no option "kind"/);
    expect(refusal(() => dimensions[isFlat ? '3D' : '2D'].World.load(bytes))).toMatch(`it is ${name}`);
  });

  test('it loads from an ArrayBuffer and from the middle of a Buffer, and keeps no hold on either', () => {
    const heights = [0, 1, 0, 2];
    const [world] = small();
    world.addBody({
      type: 'static',
      colliders: [new D.HeightField(isFlat ? { heights, size: 1 } : { heights, rows: 2, columns: 2, size: [1, 1] })],
    });
    const buffer = Buffer.concat([Buffer.alloc(3), world.save()]).subarray(3);
    const loaded = [D.World.load(buffer), D.World.load(world.save().buffer)];
    buffer.fill(0);
    for (const each of loaded)
      expect([...each.colliders()[2].shape().heights, each.hash()]).toEqual([...heights, world.hash()]);
  });

  test('a small file that names billions of parts is refused before any is made', () => {
    const [world] = small();
    const doublings = Array.from({ length: 16 }, (_, level) => ({
      kind: 'compound',
      parts: [{ shape: level + 1 }, { shape: level + 1 }],
    }));
    const shapes = rewritten(world.save(), '],"standIns"', `,${JSON.stringify(doublings).slice(1)},"standIns"`);
    const bomb = rewritten(shapes, '"colliders":[', `"colliders":[${'{"body":0,"shape":17},'.repeat(40_000)}`);
    expect(refusal(() => D.World.load(bomb))).toMatch(/^LIMIT_EXCEEDED.*parts/);
  });
});
