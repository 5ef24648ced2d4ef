import { ActionSlots, Dash, Jump, WallSlide } from 'dunlin/character';
import { describe, expect, test } from 'vitest';
import { everywhere, FLOAT, near, refused, stage } from './stage.js';

/** Actions that do nothing but write down what they are told. Each step gives its lines, and then the flow. */
function recorders(character = {}) {
  let log = [];
  const recorder = () => ({
    config: { initiation: 'allow', policy: (run) => run.simple() },
    initiate: (_context, run) => run.config.initiation,
    apply(_context, run) {
      log.push(`${run.name}${run.input ?? ''} ${run.status}`);
      return run.config.policy(run);
    },
  });
  const { world, hero } = stage(3, 10, { actions: { a: recorder(), b: recorder() }, character });
  function step() {
    log = [];
    world.step();
    const { kind, name, previous } = hero.actionFlowStatus();
    return [...log, [kind, name, previous].filter(Boolean).join(' ')].join(', ');
  }
  function frame(...held) {
    hero.initiateActionFeeding();
    for (const feed of held) hero.action(feed[0], feed.slice(1));
    return step();
  }
  return { world, hero, step, frame, ...hero.actions };
}

test('an action starts, takes new input, and ends once', () => {
  const { frame } = recorders();
  expect([frame('a1'), frame('a2'), frame(), frame()]).toEqual([
    'a1 initiated, started a',
    'a2 stillFed, ongoing a',
    'a2 noLongerFed, ended a',
    'none',
  ]);
});

test('one that lingers is ongoing until it is cancelled', () => {
  const { frame, a } = recorders();
  a.config.policy = (run) => run.linger();
  frame('a');
  expect([frame(), frame('b')]).toEqual([
    'a noLongerFed, ongoing a',
    'a cancelledInto, b cancelledFrom, cancelled b a',
  ]);
});

test('the last new press wins, and a held one does not come back', () => {
  const { frame } = recorders();
  expect([frame('a', 'b'), frame('a'), frame('a')]).toEqual([
    'b initiated, started b',
    'b noLongerFed, ended b',
    'none',
  ]);
});

test('a refused contender waits while it is fed, with its first input', () => {
  const { frame, a } = recorders();
  a.config.policy = (run) => (run.elapsed < 0.15 ? 'stillActive' : 'finished');
  frame('a');
  expect([frame('b1'), frame('b2')]).toEqual([
    'a cancelledInto, ongoing a',
    'a cancelledInto, b1 cancelledFrom, cancelled b a',
  ]);
});

test('a delayed one is asked again, and a rejected one needs a new press', () => {
  for (const [initiation, held] of [
    ['delay', 'a initiated, started a'],
    ['reject', 'none'],
  ]) {
    const { frame, a } = recorders();
    a.config.initiation = initiation;
    expect(frame('a')).toBe('none');
    a.config.initiation = 'allow';
    expect(frame('a')).toBe(held);
    frame();
    expect(frame('a')).toBe('a initiated, started a');
  }
});

test('a rescheduled one waits for its time and for a free turn, unless it is released', () => {
  for (const isReleased of [false, true]) {
    const { frame, a } = recorders();
    a.config.policy = (run) => run.simple(0.1);
    frame('a');
    frame('a', 'b');
    expect(isReleased ? frame('b') : frame('a', 'b')).toBe('b stillFed, ongoing b');
    const held = isReleased ? [] : ['a7'];
    frame(...held);
    expect(frame(...held)).toBe(isReleased ? 'none' : 'a7 initiated, started a');
  }
});

test('further steps of a frame are no release', () => {
  const { frame, step } = recorders();
  frame('a');
  expect([step(), step(), frame('a')]).toEqual(Array(3).fill('a stillFed, ongoing a'));
});

test('a tap, and a release, in frames with no step are not lost', () => {
  const { hero, frame } = recorders();
  hero.initiateActionFeeding();
  hero.action('a');
  hero.initiateActionFeeding();
  expect([frame(), frame()]).toEqual(['a initiated, started a', 'a noLongerFed, ended a']);
  frame('a1');
  hero.initiateActionFeeding();
  expect(frame('a2')).toBe('a1 cancelledInto, a2 cancelledFrom, cancelled a a');
});

test('a trigger lasts one step, and is ignored while the action is fed', () => {
  const { hero, frame, step } = recorders();
  hero.actionTrigger('a', 1);
  expect([step(), step()]).toEqual(['a1 initiated, started a', 'a1 noLongerFed, ended a']);
  frame('a2');
  hero.actionTrigger('a', 3);
  expect(step()).toBe('a2 stillFed, ongoing a');
});

test('an interrupt beats later presses, and only changes the input of a running action', () => {
  const { hero, frame, step } = recorders();
  hero.actionInterrupt('a', 1);
  expect(frame('b')).toBe('a1 initiated, started a');
  hero.actionInterrupt('a', 2);
  expect(step()).toBe('a2 stillFed, ongoing a');
});

test('start and end latch a press over frames', () => {
  const { hero, frame } = recorders();
  hero.actionStart('a', 1);
  expect([frame(), frame()]).toEqual(['a1 initiated, started a', 'a1 stillFed, ongoing a']);
  hero.actionStart('a', 2);
  expect(frame()).toBe('a2 stillFed, ongoing a');
  hero.actionEnd('a');
  expect(frame()).toBe('a2 noLongerFed, ended a');
});

test('prolongAction feeds what runs, and actionFake swallows a press', () => {
  const { hero, frame, step } = recorders();
  frame('a1');
  hero.initiateActionFeeding();
  hero.prolongAction();
  hero.actionFake('b');
  expect([step(), frame('b')]).toEqual(['a1 stillFed, ongoing a', 'a1 noLongerFed, ended a']);
});

test('actions on the same trigger share a press', () => {
  const { frame } = recorders({ sameTrigger: [['a', 'b']] });
  frame('a1');
  expect([frame('b2'), frame(), frame('b')]).toEqual([
    'a1 stillFed, ongoing a',
    'a1 noLongerFed, ended a',
    'b initiated, started b',
  ]);
});

test('an action that throws is over, and the world goes on', () => {
  const { frame, a } = recorders();
  a.config.policy = () => 'done';
  refused(() => frame('a'), /"a" gives from apply/);
  expect(frame('b')).toBe('b initiated, started b');
});

test.each([24, 60, 144, 500])('at %s frames a second, a held jump is the same', (frames) => {
  const { world, hero, y } = stage(3, 60, { actions: { jump: new Jump({ height: 2 }) } });
  let peak = 0;
  world.addController({ update: () => (peak = Math.max(peak, y() - FLOAT)) });
  for (let frame = 0; frame < 2 * frames; frame++) {
    hero.initiateActionFeeding();
    hero.action('jump');
    world.advance(1 / frames);
  }
  near(peak, 2, 0.002);
  near(y(), FLOAT, 0.002);
});

describe('ActionSlots', () => {
  const actions = { jump: new Jump({ height: 2 }), dash: new Dash(), slide: new WallSlide() };
  const SLOTS = { slots: { jump: ['jump'], dash: ['dash'] }, ending: ['slide'] };

  everywhere((make, dt) => {
    function counted(options, more) {
      const set = make({ actions, ...options });
      const air = new ActionSlots(set.hero, { ...SLOTS, ...more });
      /** Holds jump for 0.2 s, lets go, and gives the count that it had throughout. */
      function hop(limit = Infinity) {
        const counts = new Set();
        set.play(0.2, () => {
          counts.add(air.countFor('jump'));
          set.hero.action('jump', { allowInAir: air.countFor('jump') <= limit });
        });
        set.play(dt);
        return [...counts].join();
      }
      return { ...set, air, hop };
    }

    test('the ground jump is free, each slot counts alone, and landing gives all back', () => {
      const { air, hop, play } = counted();
      expect([hop(), hop(), hop()]).toEqual(['0', '1', '2']);
      expect([air.countFor('dash'), air.countFor('slide'), air.get('jump')]).toEqual([1, 0, 2]);
      play(2);
      expect([air.isCounting(), air.get('jump'), hop()]).toEqual([false, 0, '0']);
    });

    test('off a ledge, a jump in coyote time is free and a later one is not', () => {
      for (const [late, count] of [
        [0.1, '0'],
        [0.3, '1'],
      ]) {
        const { ground, hop, play } = counted();
        play(0.1);
        ground.remove();
        play(late);
        expect(hop()).toBe(count);
      }
    });

    test('a buffered jump gives the air jump back', () => {
      const { air, hop, play, hero, y } = counted();
      hop(1);
      hop(1);
      while (y() > FLOAT + 1) play(dt);
      play(0.3, () => hero.action('jump'));
      play(dt);
      expect([hero.actionName(), air.countFor('jump')]).toEqual(['jump', 1]);
    });

    test('an ending action and a pick-up give slots back', () => {
      const { air, hop, play, hero, v } = counted({ floor: false });
      play(0.1);
      expect([hop(), hop()]).toEqual(['1', '2']);
      air.set('jump', 0);
      expect(hop()).toBe('1');
      play(dt, () => hero.action('slide', { contactPointWithWall: v(1, 0), normal: v(-1, 0) }));
      expect([air.lastUpdate(), hop(), hop()]).toEqual(['countingEnded', '0', '1']);
    });
  });

  test('it reports each change, and countWhile replaces the condition', () => {
    const { hero, play } = stage(3, 60, { actions });
    let isAway = false;
    const air = new ActionSlots(hero, { ...SLOTS, countWhile: () => isAway });
    const updates = [];
    play(4, (t) => {
      isAway = t > 1.5 && t < 3.5;
      if (t < 0.1 || (t > 2 && t < 2.1)) hero.action('jump');
      if (air.lastUpdate() !== 'noChange') updates.push(air.lastUpdate());
    });
    expect(updates).toEqual([
      'countingActivatedByAction',
      'countingEnded',
      'countingActivated',
      'countedActionStarted',
      'actionFinishedStillCounting',
      'countingEnded',
    ]);
  });

  test('a faulty list is refused', () => {
    const { hero } = stage(3, 60, { actions });
    refused(() => new ActionSlots(hero, { slots: { jump: [] } }), /"jump" is empty/);
    refused(() => new ActionSlots(hero, { slots: { a: ['jump'], b: ['jump'] } }), /"jump" is listed twice/);
    refused(() => new ActionSlots(hero, { slots: { a: ['jump'] }, ending: ['jump'] }), /"jump" is listed twice/);
    refused(() => new ActionSlots(hero, { slots: { a: ['fly'] } }), /unknown action "fly"/);
    refused(() => new ActionSlots(hero, { slots: {}, ending: ['fly'] }), /unknown action "fly"/);
    refused(() => new ActionSlots(hero, { slots: { a: 'jump' } }), /array/);
    refused(() => new ActionSlots(hero, SLOTS).countFor('fly'), /unknown action "fly"/);
    refused(() => new ActionSlots(hero, SLOTS).set('fly', 0), /slot/);
  });
});
