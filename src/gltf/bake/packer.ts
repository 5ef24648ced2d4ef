import type { GLTF } from '@gltf-transform/core';
import { FLOAT } from '../file/accessors.js';
import { meshoptOf } from '../file/compression.js';
import { Field } from '../file/field.js';
import { alignToWord } from '../file/glb.js';
import type { GltfFile } from '../file/gltf-file.js';
import { Budget, FILE_BYTES } from '../limits.js';

/** Gathers all of a file's binary data, old and new, into buffer 0 of `json`, which is a copy of the file's. */
export class Packer {
  private readonly json: GLTF.IGLTF;
  private readonly pieces: { readonly offset: number; readonly bytes: Uint8Array }[] = [];
  /** Buffers with no bytes of their own, which stand for the decompressed form of meshopt data. */
  private readonly placeholders: GLTF.IBuffer[] = [];
  private readonly budget = new Budget({ most: 2 * FILE_BYTES.most, unit: 'bytes in a baked file' });
  private length = 0;

  constructor(json: GLTF.IGLTF) {
    this.json = json;
  }

  /** Takes in the file's buffers, and points its buffer views at their new places. */
  async addBuffers(file: GltfFile): Promise<void> {
    const buffers = file.root.get('buffers');
    const views = new Field(this.json).get('bufferViews').items();
    const decompressed = new Set(views.filter(meshoptOf).map((view) => view.get('buffer').value));
    const places: { buffer: number; offset: number }[] = [];
    for (const buffer of buffers.items()) {
      const isPlaceholder = !buffer.get('uri').exists && decompressed.has(buffer.key);
      if (isPlaceholder) places.push({ buffer: this.placeholders.push(buffer.value as GLTF.IBuffer), offset: 0 });
      else places.push({ buffer: 0, offset: this.append(await file.buffer(buffer)) });
    }
    for (const view of views.flatMap((view) => [view, meshoptOf(view) ?? []].flat())) {
      const { buffer, offset } = places[view.get('buffer').indexIn(buffers)];
      Object.assign(view.value as object, { buffer, byteOffset: offset + view.get('byteOffset').integer(0) });
    }
  }

  /** Gives the index of a new buffer view of `bytes`. */
  addView(bytes: Uint8Array): number {
    this.json.bufferViews ??= [];
    return this.json.bufferViews.push({ buffer: 0, byteOffset: this.append(bytes), byteLength: bytes.length }) - 1;
  }

  /** Gives the index of a new accessor of `values`. */
  addAccessor(values: Float32Array, shape: Pick<GLTF.IAccessor, 'type' | 'count' | 'min' | 'max'>): number {
    const bufferView = this.addView(new Uint8Array(values.buffer, values.byteOffset, values.byteLength));
    this.json.accessors ??= [];
    return this.json.accessors.push({ bufferView, componentType: FLOAT, ...shape }) - 1;
  }

  /** Lists the buffers in the JSON, and gives the bytes of the first. */
  finish(): Uint8Array {
    const binary = new Uint8Array(this.length);
    for (const { offset, bytes } of this.pieces) binary.set(bytes, offset);
    this.json.buffers = this.length > 0 ? [{ byteLength: this.length }, ...this.placeholders] : undefined;
    return binary;
  }

  private append(bytes: Uint8Array): number {
    this.budget.spend(bytes.length);
    const offset = alignToWord(this.length);
    this.pieces.push({ offset, bytes });
    this.length = offset + bytes.length;
    return offset;
  }
}
