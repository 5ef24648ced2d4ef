// The file is edited as JSON, never rebuilt, so node indices and extensions that Dunlin does not know all survive.
import type { GLTF } from '@gltf-transform/core';
import { DunlinError } from '../../errors/index.js';
import { located } from '../errors.js';
import { joinChunks } from '../file/glb.js';
import type { GltfFile } from '../file/gltf-file.js';
import type { Warn } from '../file/text.js';
import { encodeData } from '../file/uri.js';
import { remembered } from '../remembered.js';
import { PHYSICS_EXTENSIONS } from '../scene/extensions.js';
import { embedImages } from './images.js';
import { Packer } from './packer.js';
import type { Keys, Track } from './recording.js';

export type Format = 'glb' | 'gltf';

const ANIMATION_NAME = 'Dunlin simulation';

/** JSON that is too deep or too long for the engine's own routines is past a limit like any other. */
function withinEngineLimits<Result>(run: () => Result): Result {
  try {
    return run();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new DunlinError('LIMIT_EXCEEDED', 'the scene is too large or too deeply nested to write', { cause: error });
  }
}

/** A copy of a file that stands alone, to which a simulation can be added. */
export class Baking {
  private readonly json: GLTF.IGLTF;
  private readonly packer: Packer;

  /** Reads all that the copy needs, so that a missing buffer is reported before any time goes into simulating. */
  static async prepare(file: GltfFile, warn: Warn): Promise<Baking> {
    try {
      for (const list of ['accessors', 'animations']) file.root.get(list).items();
      const baking = new Baking(withinEngineLimits(() => JSON.parse(JSON.stringify(file.root.value))));
      await baking.packer.addBuffers(file);
      await embedImages(baking.json, file, baking.packer, warn);
      return baking;
    } catch (error) {
      throw located(file.name, error);
    }
  }

  private constructor(json: GLTF.IGLTF) {
    this.json = json;
    this.packer = new Packer(json);
    // The animation needs no physics, so a viewer without it must not refuse the file.
    const required = json.extensionsRequired?.filter((name) => !PHYSICS_EXTENSIONS.includes(name));
    json.extensionsRequired = required?.length ? required : undefined;
  }

  /** Adds the animation and gives the bytes of the file. Call it once. */
  finish(tracks: readonly Track[], format: Format): Uint8Array {
    const { json } = this;
    if (tracks.length > 0) this.addAnimation(tracks);
    return withinEngineLimits(() => {
      const binary = this.packer.finish();
      if (format === 'glb') return joinChunks({ json: new TextEncoder().encode(JSON.stringify(json)), binary });
      if (json.buffers) json.buffers[0].uri = encodeData(binary);
      return new TextEncoder().encode(`${JSON.stringify(json, undefined, 2)}\n`);
    });
  }

  private addAnimation(tracks: readonly Track[]): void {
    const animation: GLTF.IAnimation = { name: ANIMATION_NAME, channels: [], samplers: [] };
    const inputs = new Map<number, number>();
    const addInput = ({ times, frames }: Keys): number => {
      const add = (): number =>
        this.packer.addAccessor(times, {
          type: 'SCALAR',
          count: times.length,
          min: [times[0]],
          max: [times[times.length - 1]],
        });
      // All tracks with every frame have the same times, and so have all with only the first and last.
      return times.length === frames || times.length <= 2 ? remembered(inputs, times.length, add) : add();
    };
    for (const track of tracks) {
      this.unpackMatrix(track);
      for (const [path, type] of [
        ['translation', 'VEC3'],
        ['rotation', 'VEC4'],
      ] as const) {
        const keys = track[path];
        const output = this.packer.addAccessor(keys.values, { type, count: keys.times.length });
        const sampler = animation.samplers.push({ input: addInput(keys), output }) - 1;
        animation.channels.push({ sampler, target: { node: track.node.index, path } });
      }
    }
    // Viewers play the first animation, but a behaviour graph refers to the existing ones by index.
    const others = this.json.animations ?? [];
    const scripted = this.json.extensionsUsed?.includes('KHR_interactivity');
    this.json.animations = scripted ? [...others, animation] : [animation, ...others];
  }

  /** An animated node may not have a `matrix`. */
  private unpackMatrix({ node }: Track): void {
    const definition = (this.json.nodes as GLTF.INode[])[node.index];
    if (!definition.matrix) return;
    definition.matrix = undefined;
    for (const key of ['translation', 'rotation', 'scale'] as const) definition[key] = node.local[key].toArray();
  }
}
