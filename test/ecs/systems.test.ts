import { added, changed, Ecs, Entity, event, resource } from 'dunlin/ecs';
import { describe, expect, test } from 'vitest';
import { expectRefusal, Frozen, firsts, Health, Name, run, watch } from './support.js';

function recorder() {
  const ecs = new Ecs();
  const order = [];
  const add = (name, options = {}, schedule = 'update') =>
    ecs.addSystem(schedule, () => order.push(name), { name, ...options });
  const frame = (seconds = 1 / 60) => {
    ecs.update(seconds);
    return order.splice(0).join('');
  };
  return { ecs, order, add, frame };
}

describe('order', () => {
  test('is that of addition, but for before and after', () => {
    const { ecs, order, add, frame } = recorder();
    const last = () => order.push('z');
    add('a', { after: 'c' });
    ecs.addSystem('update', last);
    add('b', { before: [last, 'a'] });
    add('c');
    add('d');
    expect(frame()).toBe('bcazd');
  });

  test('with a circle is refused at once, and with a misspelt name at the update', () => {
    const { add, frame } = recorder();
    add('a');
    add('b', { after: 'a' });
    expectRefusal(() => add('c', { after: 'b', before: 'a' }), 'INVALID_ARGUMENT', /a before b before c before a/);
    const remove = add('d', { after: 'bee' });
    expectRefusal(frame, 'NOT_FOUND', /"d" is ordered against "bee"/);
    remove();
    expect(frame()).toBe('ab');
    expectRefusal(() => add('e', {}, 'Update'), 'INVALID_ARGUMENT', /schedule/);
  });

  test('holds while systems come and go', () => {
    const { ecs, add, frame } = recorder();
    ecs.addSystem('startup', () => add('n'));
    ecs.addSystem('update', () => remove());
    const remove = add('a');
    add('b', { after: 'a' });
    expect([frame(), frame()]).toEqual(['bn', 'bn']);
  });
});

test('startup runs once, and fixed steps follow the time', () => {
  const { ecs, add, frame } = recorder();
  ecs.setTimestep(0.1);
  add('u');
  add('f', {}, 'fixedUpdate');
  add('s', {}, 'startup');
  expect([0.25, 0.04, 0.01, 5].map(frame)).toEqual(['sffu', 'u', 'fu', 'ffffffffu']);
  const seconds = [];
  for (const schedule of ['update', 'fixedUpdate']) ecs.addSystem(schedule, (context) => seconds.push(context.seconds));
  expect(ecs.update(0.125)).toBe(1);
  expect(seconds).toEqual([0.1, 0.125]);
  expect(ecs.stepFraction()).toBeCloseTo(0.25, 9);
});

test('a second of frames at any rate is sixty fixed steps', () => {
  for (const rate of [20, 30, 60, 75, 144, 240]) {
    const ecs = new Ecs();
    expect(Array.from({ length: rate }, () => ecs.update(1 / rate)).reduce((a, b) => a + b)).toBe(60);
  }
});

test('a function in two schedules is one system', () => {
  const ecs = new Ecs();
  let seen = 0;
  const count = ({ query }) => {
    seen += query(changed(Name)).count();
  };
  for (const schedule of ['fixedUpdate', 'update']) ecs.addSystem(schedule, count);
  ecs.spawn(Name('orc'));
  run(ecs, 2);
  expect(seen).toBe(1);
});

test('a system that throws holds up no other, and the Ecs goes on', () => {
  const { ecs, order, add, frame } = recorder();
  const remove = ecs.addSystem('update', ({ commands }) => {
    commands.spawn(Frozen());
    ecs.update();
  });
  add('a');
  expectRefusal(frame, 'INVALID_STATE', /inside a system/);
  expect([order.splice(0), ecs.query(Frozen).count()]).toEqual([['a'], 1]);
  remove();
  expect(frame()).toBe('a');
});

test('a plug-in is added once', () => {
  const { ecs, add, frame } = recorder();
  const base = () => add('a');
  ecs.addPlugin(base).addPlugin((same) => same.addPlugin(base));
  expect(frame()).toBe('a');
});

describe('commands', () => {
  test('apply in order when their system ends', () => {
    const Score = resource('Score');
    const ecs = new Ecs();
    const old = ecs.spawn(Name('old'));
    ecs.addSystem('startup', ({ commands, query }) => {
      const orc = commands.spawn(Name('orc'), Frozen());
      commands.insert(orc, Health({ hp: 2 }));
      commands.remove(orc, Frozen);
      commands.despawn(old);
      commands.despawn(old);
      commands.insert(old, Frozen());
      commands.insertResource(Score(1));
      commands.run(() => commands.insertResource(Score(ecs.resource(Score) + 1)));
      expect([firsts(query(Entity)), ecs.hasResource(Score)]).toEqual([[old], false]);
      expectRefusal(() => ecs.get(orc, Name), 'INVALID_STATE', /until its commands apply/);
    });
    const next = watch(ecs, ({ query, resource }) => [...query(Name, Health), query(Frozen).count(), resource(Score)]);
    expect(next()).toEqual([['orc', { hp: 2 }], 0, 2]);
    ecs.addSystem('startup', ({ commands }) => commands.despawn(old));
    expectRefusal(next, 'REMOVED', /despawned/);
  });

  test('are news to the system that gave them', () => {
    const ecs = new Ecs();
    const next = watch(ecs, ({ commands, query }) => {
      commands.spawn(Frozen());
      return query(added(Frozen)).count();
    });
    expect([next(), next(), next()]).toEqual([0, 1, 1]);
  });
});

describe('events', () => {
  const Hit = event('Hit');

  test('reach each reader once, in order, wherever and however often it runs', () => {
    const ecs = new Ecs();
    const got = { earlier: [], sender: [], later: [], fixed: [], rare: [] };
    const reader =
      (list) =>
      ({ read }) =>
        list.push(...read(Hit));
    let frame = 0;
    ecs.addSystem('fixedUpdate', reader(got.fixed));
    ecs.addSystem('update', reader(got.earlier));
    ecs.addSystem('update', ({ send, read }) => {
      if (frame < 30) send(Hit, frame);
      got.sender.push(...read(Hit));
    });
    ecs.addSystem('update', reader(got.later));
    ecs.addSystem('update', reader(got.rare), { runIf: () => frame % 25 === 0 });
    for (; frame < 60; frame++) ecs.update(1 / 600);
    for (const list of Object.values(got)) expect(list).toEqual([...Array(30).keys()]);
  });

  test('are dropped once nobody waits for them', () => {
    const ecs = new Ecs();
    let isOn = true;
    const remove = ecs.addSystem('update', ({ read }) => read(Hit), { runIf: () => isOn });
    ecs.addSystem('startup', ({ read }) => read(Hit));
    ecs.update();
    isOn = false;
    ecs.send(Hit, 1);
    expect(ecs.read(Hit)).toEqual([1]);
    run(ecs, 5);
    remove();
    ecs.update();
    expect(watch(ecs, ({ read }) => read(Hit))()).toEqual([]);
  });
});
