// A small game on the ECS: components say what things are, and systems give the rules.
import { Ball, Cone, ConvexHull, Cuboid, Cylinder, World } from 'dunlin/3d';
import { added, component, Ecs, has, resource, type SystemContext } from 'dunlin/ecs';
import {
  BodyHandle,
  CharacterController,
  CharacterHandle,
  CollisionStart,
  physicsPlugin,
  RigidBody,
  Transform,
} from 'dunlin/ecs/3d';
import { Quat, Vec3 } from 'dunlin/math';
import { icoSphere, subdivide } from 'dunlin/mesh';
import { OctahedronGeometry } from 'three';
import { showHero } from '../hero/hero.js';
import { Pilot } from '../hero/pilot.js';
import { addSchemeSettings, FLOAT_HEIGHT, type HeroCharacter, heroBody, heroScheme } from '../hero/scheme.js';
import { Figures } from '../look/figures.js';
import { COLORS, mixedColor } from '../look/palette.js';
import { stars } from '../look/props.js';
import { groundRadius, makeGround, SEA_LEVEL } from './planet-ground.js';
import type { Page, Scene, SceneEntry } from './scene.js';
import { addLive } from './settings.js';

const Player = component<Pilot>('Player');
const Falls = component('Falls');
const Gem = component('Gem');
/** m/s² towards the centre. */
const Gravity = resource<{ strength: number }>('Gravity');

function pullAt(position: Vec3, strength: number): Vec3 {
  return position.normalizeOrZero().scale(-strength);
}

/** This pull wakes nothing, so what has come to rest can sleep. */
function attract({ query, resource }: SystemContext): void {
  const { strength } = resource(Gravity);
  for (const [body] of query(BodyHandle, has(Falls))) {
    body.nonWaking().applyLinearAcceleration(pullAt(body.position(), strength));
  }
}

function steer({ query, resource }: SystemContext): void {
  for (const [pilot, body] of query(Player, BodyHandle)) {
    pilot.hero.setGravity(pullAt(body.position(), resource(Gravity).strength));
    pilot.update();
  }
}

/** A gem is switched off, not despawned: snapshots hold the world and not the entities, and so a rewind brings it back. */
function collect({ ecs, read }: SystemContext): void {
  for (const { entity1, entity2 } of read(CollisionStart)) {
    if (entity1 === null || entity2 === null) continue;
    const [player, other] = ecs.has(entity1, Player) ? [entity1, entity2] : [entity2, entity1];
    if (ecs.has(player, Player) && ecs.has(other, Gem)) ecs.get(other, BodyHandle).setEnabled(false);
  }
}

/** A pose that stands upright, `height` above the ground. */
function standing(direction: Vec3, height: number): { position: Vec3; rotation: Quat } {
  const position = direction.scale(groundRadius(direction) + height);
  return { position, rotation: Quat.fromRotationArc(Vec3.Y, direction) };
}

/** Things are spread over the vertices of a coarser sphere, each a little off its place. */
function populate(ecs: Ecs): void {
  const tree = [
    { shape: new Cylinder(0.5, 0.14), userData: { color: 0x9a7b62 } },
    { shape: new Cone(0.9, 0.7), position: [0, 1.3, 0], userData: { color: 0x5f8f78 } },
  ];
  const gem = {
    shape: new ConvexHull(new OctahedronGeometry(0.3).scale(1, 1.4, 1).attributes.position.array),
    sensor: true,
  };
  const loose = [new Cuboid([0.35, 0.35, 0.35]), new Ball(0.45)];
  const places = subdivide(icoSphere, 3).vertexData((place) =>
    place.addScaled(new Vec3(place.z, place.x, -place.y), 0.13).normalize(),
  );
  for (const [index, direction] of places.entries()) {
    const altitude = groundRadius(direction) - SEA_LEVEL;
    if (direction.y > 0.97) continue;
    if (index % 9 === 0) {
      const userData = { color: COLORS.honey, finish: 'solid' };
      ecs.spawn(Gem(), Transform(standing(direction, 1.2)), RigidBody({ type: 'static', colliders: [gem], userData }));
    } else if (index % 4 === 1) {
      const options = {
        colliders: [loose[index % 3 === 0 ? 1 : 0]],
        angularDamping: 1,
        userData: { color: mixedColor(index % 5) },
      };
      ecs.spawn(Falls(), Transform(standing(direction, 2)), RigidBody(options));
    } else if (altitude > 0.2 && altitude < 0.9 && index % 4 !== 2) {
      ecs.spawn(Transform(standing(direction, 0.4)), RigidBody({ type: 'static', colliders: tree }));
    }
  }
}

function build(page: Page): Scene {
  const world = new World({ gravity: [0, 0, 0] });
  const ground = makeGround();
  const figures = new Figures().add(ground.mesh, stars());
  const ecs = new Ecs().addPlugin(physicsPlugin(world));
  ecs.insertResource(Gravity({ strength: 9.81 }));
  const setGravity = (strength: number): void => ecs.resourceMut(Gravity).set({ strength });
  addLive(page.settings, 'gravity', () => ecs.resource(Gravity).strength, setGravity, 2, 30, 0.01);

  ecs.addSystem('fixedUpdate', attract, { before: 'physics' });
  ecs.addSystem('fixedUpdate', steer, { before: 'physics' });
  ecs.addSystem('fixedUpdate', collect, { after: 'physics' });
  ecs.addSystem('update', ({ query }) => figures.draw([...query(BodyHandle, added(BodyHandle))].map(([body]) => body)));

  ecs.spawn(RigidBody({ type: 'static', colliders: [ground.shape], userData: { finish: 'none' } }));
  populate(ecs);
  const start = standing(Vec3.Y, FLOAT_HEIGHT);
  const scheme = heroScheme();
  const player = ecs.spawn(Transform(start), RigidBody(heroBody()), CharacterController(scheme));
  ecs.update(0);

  addSchemeSettings(page.settings, scheme);
  const pilot = new Pilot(ecs.get(player, CharacterHandle) as HeroCharacter, page);
  ecs.insert(player, Player(pilot));
  const hero = showHero(pilot, figures);
  const gems = [...ecs.query(BodyHandle, has(Gem))].map(([body]) => body);
  return {
    ...hero,
    world,
    figures,
    sky: COLORS.dusk,
    viewpoint: { target: start.position.toArray(), distance: 19, yaw: 0, pitch: 0.7, lift: -0.1 },
    advance: (seconds) => void ecs.update(seconds),
    facts: () => ({ ...hero.facts(), Gems: `${gems.filter((gem) => !gem.enabled()).length} of ${gems.length}` }),
  };
}

export const planet: SceneEntry = {
  title: 'Planet',
  about: 'A subdivided sphere with a gravity of its own, built on the ECS. Walk all the way round.',
  build,
};
