import { describe } from '../errors/index.js';
import type { Channel, ChannelState } from './channel.js';
import { Drive } from './driving/drive.js';
import { type Engine, MODES } from './engine.js';
import { malformed, Transcript } from './transcript.js';
import type { CharacterMode } from './types.js';

/** JSON, whose content is the business of the release that wrote it. */
export interface SavedCharacter {
  readonly format: number;
  readonly mode: CharacterMode;
  readonly actions: readonly string[];
  readonly parts: unknown;
  readonly runs: unknown;
}

type Runs = Pick<ChannelState, 'waiting' | 'running'>;

/** It must rise with any change to the fields of the state. */
const FORMAT = 1;

export function saveCharacter(engine: Engine): SavedCharacter {
  const { mode, copies, channels } = engine.saveState(undefined);
  const transcript = new Transcript(engine.context.body.world, engine.scheduler);
  const runs = channels.map(({ waiting, running }: ChannelState): Runs => ({ waiting, running }));
  const actions = engine.scheduler.channels.map(({ name }: Channel): string => name);
  return { format: FORMAT, mode, actions, parts: transcript.write(copies), runs: transcript.write(runs) };
}

export function loadCharacter(engine: Engine, data: SavedCharacter): void {
  const { channels } = engine.scheduler;
  const names = channels.map(({ name }: Channel): string => name);
  if (data?.format !== FORMAT || !MODES.includes(data.mode)) throw malformed(`it is not of format ${FORMAT}`);
  if (JSON.stringify(data.actions) !== JSON.stringify(names))
    throw malformed(`its actions are ${describe(data.actions)}`);
  const state = engine.saveState(undefined);
  const transcript = new Transcript(engine.context.body.world, engine.scheduler);
  const parts = transcript.read(data.parts, state.copies) as object[];
  const isAlike = (part: object, index: number): boolean =>
    parts[index]?.constructor === part.constructor && !Object.isFrozen(parts[index]);
  if (parts?.length !== state.copies.length || !state.copies.every(isAlike))
    throw malformed('it had another basis, other triggers, or other slots and radars');
  const models = channels.map(({ freshMemory }: Channel): object => ({ running: { memory: freshMemory } }));
  const runs = transcript.read(data.runs, models) as Runs[];
  for (const [index, channel] of state.channels.entries()) {
    const { waiting, running } = runs?.[index] ?? {};
    if (!waiting || !running) throw malformed(`it has no runs of ${describe(names[index])}`);
    Object.assign(channel, { waiting, running });
  }
  if (!parts.some((part: object): boolean => part instanceof Drive && part.isDriven)) engine.letGo();
  engine.restoreState({ ...state, mode: data.mode, copies: parts });
}
