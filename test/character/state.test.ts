import { readdirSync, readFileSync } from 'node:fs';
import * as D2 from 'dunlin/2d';
import * as D3 from 'dunlin/3d';
import { Character, Jump, Walk } from 'dunlin/character';
import { describe, expect, test } from 'vitest';
import { act, build, cast, STEPS } from './script.js';
import { refused, stage } from './stage.js';

const from = (start, game, count = 30) =>
  Array.from({ length: Math.min(count, STEPS - start) }, (_, step) => act(game, start + step));

describe.each([
  [2, D2],
  [3, D3],
])('%sD', (dimension, D) => {
  const story = () => from(0, build(D), STEPS);

  test('a rollback from anywhere in a run of every action repeats it bit for bit', () => {
    const expected = story();
    for (const name of ['jump', 'crouch', 'dash', 'hit', 'slide', 'climb'])
      expect(expected.join()).toContain(`ongoing ${name}`);
    const game = build(D);
    let snapshot = game.world.snapshot();
    for (let step = 0; step < STEPS; step += 9) {
      snapshot = game.world.snapshot(snapshot);
      for (let take = 0; take < 2; take++) {
        expect(from(step, game)).toEqual(expected.slice(step, step + 30));
        game.world.restore(snapshot);
      }
      from(step, game, 9);
    }
  });

  test('and so does a saved world', () => {
    const expected = story();
    const game = build(D);
    for (let step = 0; step < STEPS; step += 17) {
      const bytes = game.world.save({
        replace: (hero) => ({ state: hero.save(), dash: { ...hero.actions.dash.config } }),
      });
      let revived = null;
      const world = D.World.load(bytes, {
        revive({ state, dash }, { world }) {
          revived = cast(world.bodies().at(-1));
          revived.hero.actions.dash.config = dash;
          revived.hero.load(state);
          return revived.hero;
        },
      });
      expect(from(step, { world, ...revived })).toEqual(expected.slice(step, step + 30));
      world.dispose();
      from(step, game, 17);
    }
  });

  test('a rollback undoes making and removing a character', () => {
    const { world, body, hero, play, y } = stage(dimension, 60);
    play(0.1);
    const snapshot = world.snapshot();
    hero.remove();
    const next = new Character(body, { basis: new Walk({ floatHeight: 2 }) });
    world.step();
    world.restore(snapshot);
    play(1);
    expect([hero.isRemoved(), next.isRemoved(), y().toFixed(2)]).toEqual([false, true, '1.10']);
  });
});

test("a user's action is rolled back with no code of its own", () => {
  const tally = {
    config: { gain: 1 },
    createMemory: () => ({ sums: [0], bytes: new Uint8Array(1) }),
    initiate: () => 'allow',
    apply(_context, { memory, input, config }) {
      memory.sums.push(input.amount * config.gain);
      memory.bytes[0]++;
      return 'stillActive';
    },
  };
  const { world, hero } = stage(3, 60, { actions: { tally } });
  const input = { amount: 2 };
  hero.actionStart('tally', input);
  input.amount = 9;
  world.step();
  const snapshot = world.snapshot();
  tally.config.gain = 5;
  hero.actionStart('tally', input);
  world.step();
  world.restore(snapshot);
  world.step();
  expect([hero.currentAction().memory, tally.config]).toEqual([
    { sums: [0, 2, 2], bytes: Uint8Array.of(2) },
    { gain: 1 },
  ]);
  refused(() => stage(3, 60, { actions: { tally: { ...tally, createMemory: () => new Map() } } }), /memory of "tally"/);
});

test('a saved character that does not fit is refused, and changes nothing', () => {
  const { hero, play } = stage(3, 60, { actions: { jump: new Jump({ height: 1 }) } });
  play(0.1, () => hero.action('jump'));
  const text = JSON.stringify(hero.save());
  const spoilt = [
    ['"airTime":', '"airTime":"x","y":'],
    ['"jump"]', '"hop"]'],
    ['"action","jump"', '"action","hop"'],
    ['"format":1', '"format":0'],
    ['"Vec3",[', '"Vec3",[null,'],
  ];
  for (const data of [null, {}, build(D3).hero.save(), ...spoilt.map((pair) => JSON.parse(text.replace(...pair)))])
    refused(() => hero.load(data), /does not fit/, 'INVALID_DATA');
  expect(JSON.stringify(hero.save())).toBe(text);
  hero.actionStart('jump', undefined, new Map());
  refused(() => hero.save(), /cannot be saved/, 'UNSUPPORTED');
});

test('the source calls no function whose bits differ between engines', () => {
  const folder = new URL('../../src/character/', import.meta.url);
  const files = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.ts'));
  const calls = files.flatMap(
    (name) => readFileSync(new URL(name, folder), 'utf8').match(/Math\.\w+|[\w)] \*\* /g) ?? [],
  );
  expect([...new Set(calls)].sort()).toEqual([
    'Math.PI',
    'Math.abs',
    'Math.ceil',
    'Math.max',
    'Math.min',
    'Math.sign',
    'Math.sqrt',
  ]);
});
