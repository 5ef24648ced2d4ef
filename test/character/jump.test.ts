import { Flight, Jump } from 'dunlin/character';
import { expect, test } from 'vitest';
import { everywhere, FLOAT, G, near, radians, within, yawOf } from './stage.js';

const PLAIN = { takeoffExtraGravity: 0, peakPreventionExtraGravity: 0, fallExtraGravity: 0, shortenExtraGravity: 0 };

test('launch speeds are those that the energy of each band gives', () => {
  const flight = Object.assign(new Flight().setGravity(G), {
    fastGravity: G + 30,
    fastAbove: 2,
    slowGravity: G + 20,
    slowBelow: 1,
  });
  for (const [height, speed] of [
    [1, 8.373],
    [2, 12.236],
    [4, 17.578],
    [0, 0],
  ])
    near(flight.launchSpeed(height), speed, 1e-3);
  near(flight.riseTime(12), 10 / (G + 30) + 1 / G + 1 / (G + 20), 1e-12);
});

everywhere((make, dt, dimension) => {
  const jumper = (config, options = {}) => make({ ...options, actions: { jump: new Jump({ height: 2, ...config }) } });
  /** The peak, and the times of the peak and of the landing. */
  function fly(config, held = Infinity) {
    const { play, hero } = jumper(config);
    const { peak, when } = play(1.6, (t) => t < held && hero.action('jump'));
    return { peak, top: when((step) => step.vy <= 0), end: when((step) => step.action === null) };
  }

  test('with no extra gravity it is a parabola', () => {
    const { play, hero } = jumper(PLAIN);
    for (const { t, y } of play(1.2, () => hero.action('jump')).steps)
      near(y - FLOAT, Math.sqrt(4 * G) * t - (G * t * t) / 2, 1e-3);
  });

  test.each([
    [{ takeoffExtraGravity: 40, takeoffAboveVelocity: 0, peakPreventionAtUpwardVelocity: 0 }, Math.sqrt(4 / (G + 40))],
    [
      { takeoffExtraGravity: 40, takeoffAboveVelocity: 3 },
      3 / G + (Math.sqrt(9 + 2 * (G + 40) * (2 - 4.5 / G)) - 3) / (G + 40),
    ],
    [{ takeoffExtraGravity: 40, takeoffAboveVelocity: Infinity }, Math.sqrt(4 / G)],
    [
      { peakPreventionExtraGravity: 40, peakPreventionAtUpwardVelocity: 4 },
      4 / (G + 40) + (Math.sqrt(16 + 2 * G * (2 - 8 / (G + 40))) - 4) / G,
    ],
  ])('%j sets the time to the peak, and not the height', (config, seconds) => {
    const { peak, top } = fly({ ...PLAIN, ...config });
    near(peak, 2, 0.008);
    within(top, seconds, seconds + dt);
  });

  test.each([0, 50])('a fallExtraGravity of %s sets the time down', (fallExtraGravity) => {
    near(fly({ ...PLAIN, fallExtraGravity }).end, Math.sqrt(4 / G) + Math.sqrt(4 / (G + fallExtraGravity)), 1.01 * dt);
  });

  test.each([0, 20, 60])('a shortenExtraGravity of %s sets the height after a release', (shortenExtraGravity) => {
    const speed = Math.sqrt(4 * G) - 0.1 * G;
    near(
      fly({ ...PLAIN, shortenExtraGravity }, 0.1).peak,
      2 - (speed * speed) / (2 * G) + (speed * speed) / (2 * (G + shortenExtraGravity)),
      0.01,
    );
  });

  test('with no upslopeExtraGravity, running uphill adds to the height', () => {
    const { slope, go, play, hero, y } = jumper(
      { ...PLAIN, upslopeExtraGravity: 0 },
      { floor: false, start: [-4, FLOAT - 4 * Math.tan(radians(20))] },
    );
    slope(0, 0, radians(20));
    go(1);
    play(1);
    const start = y() - FLOAT;
    const speed = Math.sqrt(4 * G) + 4 * Math.tan(radians(20));
    near(play(0.9, () => hero.action('jump')).peak - start, (speed * speed) / (2 * G), 0.01);
  });

  test('allowInAir replaces the speed of a fall', () => {
    for (const allowInAir of [true, false]) {
      const { play, hero, y } = jumper({}, { floor: false });
      play(0.5);
      const start = y() - FLOAT;
      const { peak } = play(1, () => hero.action('jump', { allowInAir }));
      if (allowInAir) near(peak - start, 2, 0.006);
      else expect(peak).toBeLessThan(start);
    }
  });

  test.each([
    [0.2, Infinity, 1],
    [0.05, Infinity, 0],
    [0.2, 0.25, 0],
    [0, Infinity, 0],
  ])(
    'with an inputBufferTime of %s, a press 0.16 s early that lasts until %s jumps %s times',
    (inputBufferTime, until, count) => {
      const { play, hero } = jumper({ inputBufferTime }, { start: [0, FLOAT + 2] });
      expect(play(1, (t) => t >= 0.2 && t < until && hero.action('jump')).starts).toHaveLength(count);
    },
  );

  test('a held button jumps again after the rescheduleCooldown, and not without one', () => {
    const { play, hero } = jumper({ rescheduleCooldown: 0.3 });
    const { starts, when } = play(1.5, () => hero.action('jump'));
    near(starts[1].t - when((step) => step.kind === 'ended'), 0.3, 1e-6);
    const once = jumper({});
    expect(once.play(2, () => once.hero.action('jump')).starts).toHaveLength(1);
  });

  test('a jump uses up coyote time', () => {
    const { play, hero } = jumper({ inputBufferTime: 0 }, { walk: { coyoteTime: 1 } });
    expect(play(0.3, (t) => (t < 0.05 || t > 0.1) && hero.action('jump')).starts).toHaveLength(1);
  });

  test.each([1, 2])('it covers horizontalDisplacement × %s by the peak, against its input', (horizontalDistance) => {
    const { play, hero, go, v } = jumper({ ...PLAIN, horizontalDistance });
    go(-1);
    play(0.3);
    const start = hero.body.position().x;
    for (const { t, x } of play(0.6, () => hero.action('jump', { horizontalDisplacement: v(1.5, 0) })).steps)
      near(x - start, (1.5 * horizontalDistance * t) / Math.sqrt(4 / G), 0.005);
  });

  test('it lands on a ledge that it rises past', () => {
    const { block, go, play, hero, y } = jumper({});
    block(0.6, 20, 0, 1);
    go(1);
    near(play(1.5, () => hero.action('jump')).peak, 2, 0.03);
    near(y(), FLOAT + 1, 0.002);
  });

  if (dimension === 3) {
    test.each([true, false])(
      'forceForward turns it at once; disableForceForwardAfterPeak: %s',
      (disableForceForwardAfterPeak) => {
        const { play, hero, body } = jumper({ disableForceForwardAfterPeak });
        const feed = () => hero.action('jump', { forceForward: [-1, 0, 0] });
        hero.move({ desiredForward: [0, 0, -1] });
        play(dt, feed);
        near(yawOf(body), Math.PI / 2, 0.01);
        play(0.65, feed);
        near(yawOf(body), disableForceForwardAfterPeak ? 0 : Math.PI / 2, 0.01);
      },
    );
  }
});
