import type { GLTF } from '@gltf-transform/core';
import { DunlinError, describe } from '../../errors/index.js';
import { Field } from '../file/field.js';
import type { GltfFile } from '../file/gltf-file.js';
import type { Warn } from '../file/text.js';
import type { Packer } from './packer.js';

const SIGNATURES = [
  { mimeType: 'image/png', offset: 1, text: 'PNG' },
  { mimeType: 'image/jpeg', offset: 0, text: '\xff\xd8\xff' },
  { mimeType: 'image/webp', offset: 8, text: 'WEBP' },
  { mimeType: 'image/ktx2', offset: 1, text: 'KTX 20' },
  { mimeType: 'image/avif', offset: 4, text: 'ftyp' },
  { mimeType: 'image/vnd-ms.dds', offset: 0, text: 'DDS ' },
];

function mimeTypeOf(bytes: Uint8Array): string | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 16));
  return SIGNATURES.find(({ offset, text }) => start.startsWith(text, offset))?.mimeType;
}

type Members = Record<string, unknown>;

function isObject(value: unknown): value is Members {
  return typeof value === 'object' && value !== null;
}

/** For each entry its index once the others are gone, or `undefined` if it goes. */
function renumber(kept: readonly boolean[]): (number | undefined)[] {
  let next = 0;
  return kept.map((stays) => (stays ? next++ : undefined));
}

/** Renumbers the images of a texture, its own and those of its extensions, and says whether it has one left. */
function relinkTexture(texture: Field, images: readonly (number | undefined)[]): boolean {
  const extensions = texture.get('extensions');
  const holders = [texture, ...Object.keys(extensions.value ?? {}).map((name) => extensions.get(name))];
  const sources = holders.filter((holder) => holder.get('source').exists);
  for (const holder of sources) {
    const source = images[holder.get('source').integer()];
    if (source === undefined && holder !== texture) (extensions.value as Members)[holder.key] = undefined;
    (holder.value as Members).source = source;
  }
  return sources.length === 0 || sources.some((holder) => holder.get('source').exists);
}

/** Materials and their extensions all name a texture as `…Texture: { index }`. */
function relinkMaterials(materials: unknown, textures: readonly (number | undefined)[]): void {
  const queue = [materials].filter(isObject);
  for (const owner of queue) {
    for (const [key, member] of Object.entries(owner)) {
      if (!isObject(member) || key === 'extras') continue;
      if (!key.endsWith('Texture')) queue.push(member);
      else if (textures[member.index as number] === undefined) owner[key] = undefined;
      else member.index = textures[member.index as number];
    }
  }
}

function without<Item>(items: readonly Item[] | undefined, kept: readonly boolean[]): Item[] | undefined {
  const rest = items?.filter((_, index) => kept[index]);
  return rest?.length ? rest : undefined;
}

async function embed(image: Field, file: GltfFile, packer: Packer, warn: Warn): Promise<boolean> {
  if (!image.get('uri').exists) return true;
  try {
    const bytes = await file.resource(image);
    const mimeType = mimeTypeOf(bytes);
    if (mimeType) Object.assign(image.value as object, { uri: undefined, mimeType, bufferView: packer.addView(bytes) });
    else warn(`${image.path}: ${describe(image.get('uri').value)} is not an image; it is left out`);
    return mimeType !== undefined;
  } catch (error) {
    if (!(error instanceof DunlinError) || error.code === 'LIMIT_EXCEEDED') throw error;
    warn(`${error.message}; it is left out`);
    return false;
  }
}

/** Moves images into the buffer, so that the result opens anywhere. Those that cannot be read go, with their textures. */
export async function embedImages(json: GLTF.IGLTF, file: GltfFile, packer: Packer, warn: Warn): Promise<void> {
  const root = new Field(json);
  const keptImages: boolean[] = [];
  for (const image of root.get('images').items()) keptImages.push(await embed(image, file, packer, warn));
  if (!keptImages.includes(false)) return;
  const images = renumber(keptImages);
  const keptTextures = root
    .get('textures')
    .items()
    .map((texture) => relinkTexture(texture, images));
  relinkMaterials(json.materials, renumber(keptTextures));
  json.images = without(json.images, keptImages);
  json.textures = without(json.textures, keptTextures);
}
