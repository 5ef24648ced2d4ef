import { Crouch, Jump } from 'dunlin/character';
import { expect, test } from 'vitest';
import { everywhere, FLOAT, near } from './stage.js';

everywhere((make) => {
  function tower(tops, options = {}) {
    const set = make({
      actions: { jump: new Jump({ height: 2 }), crouch: new Crouch({ floatOffset: -0.38 }) },
      ...options,
    });
    for (const top of tops) set.block(-3, 3, top - 0.2, top, { oneWay: set.v(0, 1) });
    return set;
  }

  test('it jumps up through a platform and stands on it', () => {
    const { play, hero, y } = tower([1.8]);
    near(play(1.5, () => hero.action('jump')).peak, 2, 0.01);
    near(y(), FLOAT + 1.8, 0.002);
  });

  test.each([
    [null, 0],
    [0.3, 2.6],
  ])('with a minProximity of %s, a jump part of the way through ends at %s', (minProximity, top) => {
    const { play, hero, y } = tower([2.6], { walk: { minProximity } });
    play(2, () => hero.action('jump'));
    near(y(), FLOAT + top, 0.002);
  });

  test('it walks through one at the height of its waist', () => {
    const { go, play, x } = tower([0.8], { start: [-5, FLOAT] });
    go(1);
    near(play(2.5).peak, 0, 0.002);
    expect(x()).toBeGreaterThan(4);
  });

  test('a hard landing and a crouch stay on top', () => {
    const { play, hero, y } = tower([2], { start: [0, 30] });
    play(3, () => hero.action('crouch'));
    near(y(), 2 + FLOAT - 0.38, 0.005);
  });

  test('a press drops one layer, even if held, and it can jump back', () => {
    const { play, hero, body, y } = tower([1.8, 3.6], { start: [0, FLOAT + 3.6] });
    play(1.5);
    play(2, (t) => expect(hero.dropThrough(t < 1e-6)).toBe(true));
    near(y(), FLOAT + 1.8, 0.002);
    expect(body.colliders()[0].ignoredColliders()).toEqual([]);
    play(1.5, () => hero.action('jump'));
    near(y(), FLOAT + 3.6, 0.002);
  });

  test('pressing in every step drops all layers, and solid ground says no', () => {
    const { play, hero, y } = tower([1.8, 3.6, 5.4], { start: [0, FLOAT + 5.4] });
    play(2, () => hero.dropThrough());
    near(y(), FLOAT, 0.002);
    expect(hero.dropThrough()).toBe(false);
  });
});
