import { Jump, Walk } from 'dunlin/character';
import { describe, expect, test } from 'vitest';
import { dimensions } from './dimensions.js';
import { expectRefusal, run } from './support.js';

describe.each(dimensions)('$name', ({ setUp, at, entityOf, RigidBody, CharacterController, CharacterHandle }) => {
  const controller = CharacterController({
    basis: new Walk({ floatHeight: 1, speed: 4 }),
    actions: { jump: new Jump({ height: 2 }) },
  });

  function hero() {
    const context = setUp();
    context.spawnGround();
    const entity = context.spawnBall(0, 1, { lockedAxes: { rotation: 'z' } }, controller);
    run(context.ecs, 30);
    return { ...context, entity };
  }

  test('a character walks and jumps as a system tells it to, and one scheme serves many', () => {
    const { ecs, entity, spawnBall, positionOf } = hero();
    const idler = spawnBall(-5, 1, { lockedAxes: { rotation: 'z' } }, controller);
    let top = 0;
    const control = () => {
      const character = ecs.get(entity, CharacterHandle);
      character.move({ desiredMotion: at(1, 0) });
      character.initiateActionFeeding();
      character.action('jump');
      top = Math.max(top, positionOf(entity).y);
    };
    ecs.addSystem('fixedUpdate', control, { before: 'physics' });
    run(ecs, 180);
    expect(Math.abs(top - 3)).toBeLessThan(0.15);
    expect(ecs.get(entity, CharacterHandle).body.linearVelocity().x).toBeCloseTo(4, 1);
    expect([positionOf(idler).x, positionOf(idler).y]).toEqual([expect.closeTo(-5, 3), expect.closeTo(1, 1)]);
  });

  test('a new mode keeps the character, a new basis replaces it, and removal leaves a plain body', () => {
    const { ecs, entity, positionOf, edit } = hero();
    const first = ecs.get(entity, CharacterHandle);
    edit(entity, CharacterController).mode = 'senseOnly';
    ecs.update();
    expect([first.mode(), first.isRemoved(), entityOf(first)]).toEqual(['senseOnly', false, entity]);
    ecs.insert(entity, CharacterController({ basis: new Walk({ floatHeight: 1.3 }) }));
    run(ecs, 120);
    expect([first.isRemoved(), positionOf(entity).y]).toEqual([true, expect.closeTo(1.3, 1)]);
    ecs.remove(entity, CharacterController);
    run(ecs, 120);
    expect([ecs.has(entity, CharacterHandle), positionOf(entity).y]).toEqual([false, expect.closeTo(0.5, 1)]);
  });

  test('a character goes with its entity, and needs a dynamic body', () => {
    const { ecs, entity } = hero();
    const character = ecs.get(entity, CharacterHandle);
    ecs.despawn(entity);
    const statue = ecs.spawn(RigidBody({ type: 'static' }), controller);
    expectRefusal(() => ecs.update(), 'INVALID_ARGUMENT', /the CharacterController of entity .* must be dynamic/);
    expect(character.isRemoved()).toBe(true);
    ecs.update();
    ecs.insert(statue, RigidBody());
    ecs.update();
    expect(ecs.has(statue, CharacterHandle)).toBe(true);
  });
});
