// A run that uses every action and helper, and leaves a hash. It has no imports from the test runner, so any engine can run it.
import {
  ActionSlots,
  Character,
  Climb,
  Crouch,
  Dash,
  Jump,
  Knockback,
  ObstacleRadar,
  Walk,
  WallSlide,
} from 'dunlin/character';

export function cast(body) {
  const actions = {
    jump: new Jump({ height: 2 }),
    crouch: new Crouch({ floatOffset: -0.3 }),
    dash: new Dash(),
    hit: new Knockback({ barrierStrengthDiminishing: 1.5 }),
    slide: new WallSlide(),
    climb: new Climb(),
  };
  const hero = new Character(body, { basis: new Walk({ floatHeight: 1.1 }), actions });
  return {
    hero,
    air: new ActionSlots(hero, { slots: { jump: ['jump'] }, ending: ['climb'] }),
    radar: new ObstacleRadar(hero, { radius: 1, height: 2 }),
  };
}

const vectorsOf =
  (world) =>
  (x, y, z = 0) =>
    world.dimension === 2 ? [x, y] : [x, y, z];

export function build(D) {
  const world = new D.World();
  const v = vectorsOf(world);
  const box = (x, y) => new D.Cuboid(v(x, y, 9));
  world.addBody({ type: 'static', position: v(0, -1), colliders: [box(90, 1)] });
  world.addBody({ type: 'static', position: v(0, 1.7), colliders: [{ shape: box(2, 0.1), oneWay: v(0, 1) }] });
  world.addBody({ position: v(3, 0.1), mass: 1, colliders: [box(1.5, 0.1)] });
  world.addBody({ type: 'kinematic', position: v(7, 0.1), linearVelocity: v(0.3, 0), colliders: [box(2, 0.1)] });
  return { world, ...cast(world.addBody({ position: v(0, 2.9), colliders: [new D.Capsule(0.4, 0.3)] })) };
}

export const STEPS = 420;

/** Feeds the input of one step, and takes it. Gives all that can be seen of the outcome. */
export function act({ world, hero, air, radar }, step) {
  const v = vectorsOf(world);
  const during = (start, end) => step >= start && step < end;
  if (step % 50 === 0)
    hero.move({ desiredMotion: v(step < 50 ? 0 : 0.6, 0, 0.1), desiredForward: v(1, 0, step / 100 - 2) });
  hero.initiateActionFeeding();
  if (step === 5) hero.dropThrough();
  if (during(60, 90)) hero.action('crouch');
  if (during(130, 140) || during(145, 160) || during(165, 170))
    hero.action('jump', { allowInAir: air.countFor('jump') <= 1 });
  if (during(175, 190)) hero.action('slide', { contactPointWithWall: v(9, 0), normal: v(-1, 0) });
  if (step === 100) hero.actions.dash.config.speed = 15;
  if (step === 240) hero.actionTrigger('dash', { displacement: v(2, 1) });
  if (step === 300) hero.actionInterrupt('hit', { shove: v(-6, 2) });
  if (step === 350) hero.actionStart('climb', { anchor: v(8, 0), desiredClimbMotion: v(0, 1) }, world.colliders()[3]);
  if (step === 380) hero.actionEnd('climb');
  if (step === 395) hero.setGravity(v(2, -9));
  world.step();
  const { kind, name } = hero.actionFlowStatus();
  const blips = radar.blips().map(({ collider }) => radar.shouldAvoid(collider));
  return `${world.hash()} ${kind} ${name} ${hero.isAirborne()} ${air.countFor('jump')} ${blips}`;
}
