// Damaged files with a right checksum, so that they get past the header. For a longer run, set FUZZ_RUNS, and FUZZ_SEED.
import { expect, test } from 'vitest';
import { kit, play, scenes, seeded, standIns } from '../engines/scenes.js';
import { fileOf, inEachDimension, sectionsOf } from './helpers.js';
import { sample } from './sample.js';

const RUNS = Number(process.env.FUZZ_RUNS ?? 100);
const SEED = Number(process.env.FUZZ_SEED ?? 0);
const VALUES =
  '0 -0 1 2 3 -1 0.5 63 1e-40 1e-18 1e9 1e18 1e30 1e999 -1e999 4294967296 null true "" "custom" "static" "compound" "constructor" [] {} [[]]'.split(
    ' ',
  );
const WORDS = [
  0, 1, 2, 3, 4, 5, 62, 63, 64, -1, 0x7fffffff, 0x7fc00000, 0x7f800000, 0xff800000, 0x5f000000, 0x80000000,
];

/** The sections, with the JSON in tokens, and the places of those that are values. */
function dissect(bytes) {
  const sections = sectionsOf(bytes);
  const tokens = sections.text.match(/"[^"]*":?|[-\w.+]+|./g);
  const values = [...tokens.keys()].filter((index) => /^[-\d"tf].*(?<!:)$/.test(tokens[index]));
  return { ...sections, tokens, values };
}

function damage(sections, random) {
  const below = (count) => Math.floor(random() * count);
  const any = (list) => list[below(list.length)];
  const { values } = sections;
  const tokens = [...sections.tokens];
  const result = { arrays: sections.arrays.slice(), history: sections.history.slice() };
  const part = any(['text', 'text', 'history', 'history', 'arrays']);
  for (let count = 1 + below(3); count > 0; count--) {
    if (part === 'text') {
      const at = any(values);
      if (random() < 0.1) tokens.splice(below(tokens.length), 3, '', '', '');
      else tokens[at] = random() < 0.7 ? any(VALUES) : tokens[any(values)];
    } else if (random() < 0.05) result[part] = result[part].slice(0, below(result[part].length));
    else if (result[part].length >= 4) {
      const words = new Int32Array(result[part].buffer, 0, result[part].length >> 2);
      // Small numbers are the counts, places and colours.
      const small = [...words.keys()].filter((index) => words[index] > 0 && words[index] < 100);
      const at = random() < 0.4 ? (any(small) ?? 0) : below(words.length);
      words[at] = random() < 0.7 ? any(WORDS) : words[at] ^ (1 << below(32));
    }
  }
  return fileOf({ ...result, text: tokens.join('') });
}

test.each(inEachDimension)(
  'each damaged %s file is refused, or loads and runs',
  (_, D) => {
    const { v } = kit(D);
    const { replace, revive } = standIns(D);
    const worlds = [
      sample(D),
      ...['shapes', 'joints', 'churn'].map((name) => play(D, scenes[name], scenes[name].build(D), 0, 70)),
    ];
    const originals = worlds.map((world) => dissect(world.save({ replace })));
    // A damaged file may give one stand-in the place of another.
    const known = (name, revival) =>
      name === (revival.kind === 'shape' ? 'egg' : revival.kind) ? revive(name, revival) : null;
    let loads = 0;
    for (let seed = SEED; seed < SEED + RUNS; seed++) {
      const bytes = damage(originals[seed % originals.length], seeded(seed));
      let world = null;
      try {
        world = D.World.load(bytes, { revive: known });
      } catch (error) {
        expect(error, `seed ${seed}`).toBeInstanceOf(D.DunlinError);
        expect(error.cause, `seed ${seed}`).not.toBeInstanceOf(WebAssembly.RuntimeError);
        continue;
      }
      loads++;
      world.on('bodyFault', () => {});
      const use = () => {
        for (let step = 0; step < 3; step++) world.step();
        world.castRayAll(v(-20, 0.4), v(1, 0));
        D.World.load(world.save({ replace }), { revive: known }).dispose();
        for (const body of world.bodies()) body.remove();
      };
      expect(use, `seed ${seed}`).not.toThrow();
      expect(world.stats(), `seed ${seed}`).toMatchObject({ pairs: 0, contacts: 0, awakeBodies: 0 });
      world.dispose();
    }
    expect(loads).toBeGreaterThan(RUNS / 5);
    expect(loads).toBeLessThan(RUNS);
  },
  60_000 + 200 * RUNS,
);
