import { setTimeout as pause } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { inBothDimensions, logOf, randomOf, refused, times } from '../world/context.js';

inBothDimensions(({ dunlin, v, box, ball, field, hinge, world: worldOf }) => {
  /** Enough of everything for each stage to be shared: contacts, a mesh, bounces, joints that break, and a hook. */
  function crowded(threads) {
    const world = worldOf({ threads });
    const random = randomOf(5);
    const shapes = [box(0.3), ball(0.3), new dunlin.Capsule(0.15, 0.2), new dunlin.Rounded(box(0.2), 0.1)];
    world.addBody({ type: 'static', colliders: [field(40, 80, (x) => (x * x) / 200)] });
    const bodies = times(600, (index) =>
      world.addBody({
        position: v(0.7 * (index % 60) - 21, 3 + 0.7 * Math.floor(index / 60), random.between(-0.2, 0.2)),
        linearVelocity: v(random.between(-1, 1), index % 50 === 0 ? -60 : -5),
        colliders: [{ shape: shapes[index % 4], restitution: index % 3 === 0 ? 0.5 : 0 }],
        userData: index,
      }),
    );
    for (let index = 0; index < 400; index += 2) {
      world.addJoint({ ...hinge, body1: bodies[index], body2: bodies[index + 1], breakForce: 60 });
    }
    bodies[7].addCollider({ shape: ball(0.4), filterPair: (_self, other) => other.body.userData() % 2 === 0 });
    return { world, bodies, log: logOf(world) };
  }

  /** Steps from one state again and again, since a worker takes a while to start and may not get a core. */
  async function waitForHelp(world) {
    const start = world.snapshot();
    for (let tries = 0; tries < 2000 && !world.core.kernel.calls.hasBeenHelped(); tries++) {
      world.step();
      world.restore(start);
      await pause(10);
    }
    expect(world.core.kernel.calls.hasBeenHelped()).toBe(1);
  }

  function play({ world, bodies, log }) {
    const hashes = times(4, (round) => {
      for (let step = 0; step < 10; step++) world.step();
      bodies[100 * round].remove();
      return world.hash();
    });
    return { hashes, log };
  }

  test('any number of threads gives the same states and the same events', async () => {
    const alone = play(crowded(1));
    expect(alone.log.length).toBeGreaterThan(500);
    for (const threads of [2, 3]) {
      const scene = crowded(threads);
      await waitForHelp(scene.world);
      scene.log.length = 0;
      expect(play(scene)).toEqual(alone);
      expect(scene.world.threads()).toEqual({ count: threads, reason: null });
    }
  });

  test('a world steps before its workers have started, and after they have gone', () => {
    const [alone, hurried] = [crowded(1), crowded(2)];
    for (const { world } of [alone, hurried]) world.step();
    hurried.world.core.crew.stop();
    for (const { world } of [alone, hurried]) world.step();
    expect(hurried.world.hash()).toBe(alone.world.hash());
  });

  test('with no workers to be had, a world runs on one thread and says why', () => {
    const builtIn = vi.spyOn(process, 'getBuiltinModule').mockReturnValue(undefined);
    const warn = vi.spyOn(console, 'warn').mockReturnValue();
    const world = worldOf({ threads: 4 });
    builtIn.mockRestore();
    expect(world.threads()).toEqual({ count: 1, reason: expect.stringMatching(/no workers/) });
    expect(warn).toHaveBeenCalledOnce();
    warn.mockRestore();
  });

  test('a count of threads is a whole number within the limit', () => {
    for (const threads of [0, 1.5, 17, Number.NaN]) refused(() => worldOf({ threads }), /threads/);
  });
});
