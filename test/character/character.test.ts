import { fileURLToPath } from 'node:url';
import { Character, Climb, Crouch, Dash, Jump, Knockback, Probe, SurfaceHit, Walk, WallSlide } from 'dunlin/character';
import { build } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { everywhere, FLOAT, G, HALF, near, refused, stage } from './stage.js';

const jumping = () => ({ actions: { jump: new Jump({ height: 2 }) } });

test('importing it brings in no kernel', async () => {
  const entryPoints = [fileURLToPath(new URL('../../src/character/index.ts', import.meta.url))];
  const { metafile } = await build({ entryPoints, bundle: true, write: false, metafile: true, format: 'esm' });
  const files = Object.keys(metafile.inputs);
  expect(files.some((file) => file.endsWith('walk.ts'))).toBe(true);
  expect(files.filter((file) => file.includes('generated'))).toEqual([]);
});

describe('settings', () => {
  const KINDS = [
    [Walk, { floatHeight: 1 }],
    [Jump, { height: 1, takeoffAboveVelocity: Infinity }],
    [Crouch, { floatOffset: -1 }],
    [Dash, {}],
    [Knockback, {}],
    [WallSlide, {}],
    [Climb, {}],
  ];

  test.each(KINDS)('those of kind %# survive JSON, and each is checked', (Kind, given) => {
    const part = new Kind(given);
    const before = structuredClone(part.config);
    expect(new Kind(JSON.parse(JSON.stringify(part.config))).config).toEqual(before);
    for (const key in before) {
      for (const bad of [Number.NaN, '1', key === 'floatOffset' ? 1 : -1]) {
        refused(() => new Kind({ ...given, [key]: bad }), new RegExp(key));
        refused(() => Object.assign(part.config, { [key]: bad }), new RegExp(key));
      }
    }
    refused(() => Object.assign(part, { config: { ...given, sped: 1 } }), /no option "sped"/);
    expect(part.config).toEqual(before);
  });

  test('what has no default must be given', () => {
    refused(() => new Walk({}), /floatHeight/);
    refused(() => new Jump({}), /height/);
    refused(() => new Crouch({}), /floatOffset/);
    refused(() => new Jump(), /Jump/);
  });

  test("a basis's take effect at once, and an action's at its next start", () => {
    const { hero, go, play, vx } = stage(3, 60, jumping());
    go(1);
    hero.basis.config.speed = 7;
    play(0.5);
    near(vx(), 7, 1e-4);
    hero.basis.config = { floatHeight: FLOAT };
    play(0.1, () => hero.action('jump'));
    hero.actions.jump.config = { height: 1, takeoffExtraGravity: 0 };
    near(play(1, () => hero.action('jump')).peak, 2, 0.002);
    near(vx(), 4, 1e-4);
    play(0.1);
    near(play(1, () => hero.action('jump')).peak, 1, 0.002);
  });

  test('characters that share a scheme share its settings, and nothing else', () => {
    const { world, D, hero, play, y } = stage(3, 60, jumping());
    const body = world.addBody({ position: [0, FLOAT, 2], colliders: [new D.Capsule(0.4, 0.3)] });
    const other = new Character(body, { basis: hero.basis, actions: hero.actions });
    other.move({ desiredMotion: [1, 0, 0] });
    hero.basis.config.speed = 2;
    play(0.4, () => hero.action('jump'));
    expect([body.linearVelocity().x, hero.body.position().x, other.actionName()]).toEqual([2, 0, null]);
    near(y() - body.position().y, 2, 0.01);
  });
});

everywhere(
  (make, _dt, dimension) => {
    test('bad input is refused, and changes nothing', () => {
      const { world, ground, body, hero, v, go, play, vx } = make(jumping());
      const basis = () => new Walk({ floatHeight: 1 });
      const free = world.addBody({ position: v(0, 50) });
      refused(() => new Character(ground, { basis: basis() }), /dynamic.*static/);
      refused(() => new Character({}, { basis: basis() }), /body/);
      refused(() => new Character(body, { basis: basis() }), /already/, 'INVALID_STATE');
      refused(() => new Character(free, { basis: {} }), /basis/);
      refused(() => new Character(free, { basis: basis(), actions: { jump: Jump } }), /"jump"/);
      refused(() => new Character(free, { basis: basis(), action: {} }), /"action"/);
      refused(() => new Character(free, { basis: basis(), sameTrigger: [['fly']] }), /"fly"/);
      refused(() => new Character(free, { basis: basis(), modifyBasis: { fly() {} } }), /"fly"/);
      refused(() => new Character(free, { basis: basis(), gravity: [Number.NaN, 0] }), /gravity/);
      refused(() => hero.action('jump'), /initiateActionFeeding/, 'INVALID_STATE');
      go(1);
      play(0.1);
      refused(() => hero.action('jump'), /initiateActionFeeding/, 'INVALID_STATE');
      hero.initiateActionFeeding();
      for (const call of ['action', 'actionTrigger', 'actionInterrupt', 'actionStart', 'actionEnd', 'actionFake'])
        refused(() => hero[call]('toString'), /unknown action "toString".*"jump"/);
      refused(() => hero.action('jump', { allowInAir: 1 }), /allowInAir/);
      refused(() => hero.actionStart('jump', { height: 1 }), /"height"/);
      refused(() => hero.move({ desiredMotion: v(0, 0), desiredForward: v(Number.NaN, 0) }), /desiredForward/);
      refused(() => hero.move({ desiredMotion: dimension === 2 ? [1, 0, 0] : [1, 0] }), /desiredMotion/);
      refused(() => hero.setMode('off'), /mode/);
      expect(play(0.2).starts).toEqual([]);
      near(vx(), 4, 1e-4);
    });

    test('sense-only senses and decides but lets the body drop; disabled does neither; others go on', () => {
      const { world, D, v, hero, play, y } = make(jumping());
      const body = world.addBody({ position: v(5, FLOAT), colliders: [new D.Capsule(0.4, 0.3)] });
      new Character(body, { basis: new Walk({ floatHeight: FLOAT }) });
      play(1.5);
      hero.setMode('senseOnly');
      play(1);
      near(y(), HALF, 0.01);
      near(hero.basis.memory.ground.distance, HALF, 0.01);
      expect(play(0.1, () => hero.action('jump')).starts).toHaveLength(1);
      near(y(), HALF, 0.01);
      play(0.1);
      hero.setMode('disabled');
      const frozen = hero.basis.memory.ground.distance;
      hero.body.setPosition(v(0, 1.5));
      play(0.1, () => hero.action('jump'));
      expect([hero.actionName(), hero.basis.memory.ground.distance]).toEqual([null, frozen]);
      hero.setMode('enabled');
      play(1);
      near(y(), FLOAT, 0.002);
      near(body.position().y, FLOAT, 0.002);
    });

    test('once it is removed, its body is an ordinary one: it drops, grips and topples', () => {
      const { world, body, hero, go, play, v, x, y } = make();
      go(1);
      play(0.5);
      hero.remove();
      refused(() => go(1), /character has been removed/, 'REMOVED');
      for (let step = 0; step < 120; step++) world.step();
      expect(y()).toBeLessThan(0.6);
      expect(x()).toBeLessThan(8);
      body.setPosition(v(0, 1));
      const next = new Character(body, { basis: hero.basis });
      body.remove();
      world.step();
      expect([hero.isRemoved(), next.isRemoved()]).toEqual([true, true]);
    });

    test("a user's basis runs with the public parts, and is told of actions that it cannot serve", () => {
      const { world, v } = make();
      const probe = new Probe();
      const hovercraft = {
        config: { height: 3 },
        memory: { ground: new SurfaceHit() },
        readInput() {},
        isAirborne: () => true,
        apply({ sensor, motor, up }, { height }) {
          if (sensor.findGround(probe, this.memory.ground))
            motor.approach(up, 5 * (height - this.memory.ground.distance), 50);
        },
      };
      const body = world.addBody({ position: v(9, 1) });
      refused(() => new Character(body, { basis: hovercraft, ...jumping() }), /"jump" needs a basis with footing/);
      new Character(body, { basis: hovercraft });
      refused(() => new Character(world.addBody(), { basis: hovercraft }), /another character/);
      for (let step = 0; step < 180; step++) world.step();
      near(body.position().y, 3, 0.002);
    });

    test('a motor that is not finite is dropped', () => {
      const spoil = {
        initiate: () => 'allow',
        apply({ motor }) {
          motor.velocity.x = motor.angularVelocity.z = Number.NaN;
          return 'stillActive';
        },
      };
      const { hero, play, vy } = make({ actions: { spoil } });
      play(0.1, () => hero.action('spoil'));
      near(vy(), -0.1 * G, 1e-4);
    });
  },
  [60],
);
