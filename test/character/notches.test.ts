// A wall and a steep slope that meet in a V, where there is nothing to stand on.
import { Jump } from 'dunlin/character';
import { expect, test } from 'vitest';
import { everywhere, HALF, near, RADIUS, radians } from './stage.js';

everywhere((make, dt) => {
  /** It is dropped from 2 m above `seat`, where its lower cap touches both sides. */
  function notch(opening: number) {
    const seat = RADIUS / Math.tan(radians(opening / 2)) + HALF - RADIUS;
    const set = make({ floor: false, start: [RADIUS + 0.01, seat + 2], actions: { jump: new Jump({ height: 2 }) } });
    set.block(-2, 0, -40, 40);
    set.slope(0, 0, radians(90 - opening));
    return { ...set, seat };
  }

  test.each([5, 10, 16, 21].flatMap((opening) => [-1, 0, 1].map((east) => [opening, east])))(
    'it does not bounce out of a notch of %d°, steering %d',
    (opening, east) => {
      const { play, go, seat } = notch(opening);
      go(east);
      const { steps } = play(5);
      const seated = steps.slice(steps.findIndex(({ y }) => y < seat + 0.02));
      expect(Math.max(...seated.map(({ y }) => y))).toBeLessThan(seat + 0.05);
      expect(seated.some(({ isAirborne }) => !isAirborne)).toBe(true);
    },
  );

  test.each([12, 16, 21].flatMap((opening) => [-1, 0, 1].map((east) => [opening, east])))(
    'it comes to rest in a notch of %d°, steering %d, and can jump out',
    (opening, east) => {
      const { play, go, hero, y, seat } = notch(opening);
      go(east);
      play(3);
      expect(play(1).steps.some(({ isAirborne }) => isAirborne)).toBe(false);
      near(y(), seat, 0.05);
      go(0);
      const { steps } = play(0.6, () => hero.action('jump'));
      expect(Math.max(...steps.map((step) => step.y))).toBeGreaterThan(seat + 1.8);
    },
  );

  test('a bounce that the game gives it on touching a notch is kept', () => {
    const { play, world, body, v, vy } = notch(16);
    const stop = world.on('collisionStart', () => {
      if (vy() > -5) return;
      body.setLinearVelocity(v(0, 20));
      stop();
    });
    body.setLinearVelocity(v(-1, -6));
    const { steps } = play(1);
    const bounce = steps.findIndex((step) => step.vy > 10);
    expect(bounce).toBeGreaterThanOrEqual(0);
    expect(steps[bounce + 1].vy).toBeGreaterThan(20 - 10 * dt);
  });
});
