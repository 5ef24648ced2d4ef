import { DunlinError, invalid } from '../../errors/index.js';
import type { WorldDimension } from '../../world/dimension.js';
import type { WorldOptionsOf } from '../../world/options.js';
import { WorldOf } from '../../world/world.js';
import type { Ecs } from '../ecs.js';
import type { Plugin, SystemContext } from '../systems/system.js';
import { Attachments } from './attachments.js';
import { Bodies } from './bodies.js';
import type { Definitions } from './definitions.js';
import { forwardEvents } from './events.js';
import { characterKind, colliderKind, jointKind } from './kinds.js';
import { Shared } from './link.js';
import { Motion } from './motion.js';

function addSystems<D extends WorldDimension>(shared: Shared<D>): void {
  const { ecs, world, definitions } = shared;
  const motion = new Motion(shared);
  const bodies = new Bodies(shared, motion);
  const attachments = [
    new Attachments(shared, colliderKind(definitions)),
    new Attachments(shared, jointKind(definitions)),
    new Attachments(shared, characterKind(definitions)),
  ];
  let timestep = world.timestep();
  let pulledSteps = 0;

  /** One system does both directions, so it never takes its own writes for a user's. */
  function exchange(): void {
    if (world.timestep() !== timestep) ecs.setTimestep(world.timestep());
    else if (ecs.timestep() !== timestep) world.setTimestep(ecs.timestep());
    timestep = world.timestep();
    world.core.blend = ecs.stepFraction();

    bodies.push();
    motion.push();
    for (const attachment of attachments) attachment.push();

    if (pulledSteps < shared.steps) motion.pullMoved();
    pulledSteps = shared.steps;
    if (ecs.resourceRef(definitions.PhysicsWorld).isChanged()) for (const body of world.bodies()) motion.pull(body);
    bodies.pull();
    shared.throwFailure();
  }

  /** It is a system of its own, so that what listeners and controllers write is news to `exchange`. */
  function step({ seconds }: SystemContext): void {
    shared.steps++;
    world.step(seconds);
  }

  for (const system of [exchange, step, exchange]) ecs.addSystem('fixedUpdate', system, { name: 'physics' });
  // A frame may have no fixed step, and its systems should still find the world as the entities are.
  ecs.addSystem('update', exchange, { name: 'physics' });
}

export function createPlugin<D extends WorldDimension>(
  definitions: Definitions<D>,
  given: WorldOf<D> | WorldOptionsOf<D>,
): Plugin {
  const { dimension, PhysicsWorld, Contacts } = definitions;
  if (given instanceof WorldOf && given.dimension !== dimension.space.dimension) {
    throw invalid('the dimension of the world', String(dimension.space.dimension), given.dimension);
  }
  return (ecs: Ecs): void => {
    if (ecs.hasResource(PhysicsWorld)) throw new DunlinError('INVALID_STATE', 'this Ecs has a physics plug-in already');
    const world = given instanceof WorldOf ? given : dimension.createWorld(given);
    if (given instanceof WorldOf || given.timestep !== undefined) ecs.setTimestep(world.timestep());
    else world.setTimestep(ecs.timestep());
    ecs.insertResource(PhysicsWorld(world));
    ecs.insertResource(Contacts(world.contacts));
    const shared = new Shared(ecs, world, definitions);
    forwardEvents(shared);
    addSystems(shared);
  };
}
