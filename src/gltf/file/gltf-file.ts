import { DunlinError, describe, invalid } from '../../errors/index.js';
import { located, malformed } from '../errors.js';
import { Budget, FILE_BYTES } from '../limits.js';
import { Field } from './field.js';
import { splitChunks } from './glb.js';
import type { Origin } from './source.js';
import { parseJson } from './text.js';
import { readUri } from './uri.js';

/** An open glTF file. Buffers are read when first needed, so one that only rendering uses may be missing. */
export class GltfFile {
  readonly name: string;
  readonly root: Field;
  readonly warnings = new Set<string>();
  private readonly origin: Origin;
  private readonly binaryChunk: Uint8Array | undefined;
  private readonly resources = new Map<string, Uint8Array>();
  private readonly budget = new Budget(FILE_BYTES);

  static async open(origin: Origin): Promise<GltfFile> {
    const bytes = await origin.readScene();
    if (!bytes) throw new DunlinError('NOT_FOUND', 'no such file');
    return new GltfFile(origin, bytes);
  }

  private constructor(origin: Origin, bytes: Uint8Array) {
    this.name = origin.name;
    this.origin = origin;
    this.budget.spend(bytes.length);
    const { json, binary } = splitChunks(bytes);
    this.binaryChunk = binary;
    this.root = new Field(parseJson(json, (message) => this.warnings.add(message)));

    const asset = this.root.get('asset');
    if (!asset.exists) throw malformed('not a glTF file: the JSON has no "asset"');
    const version = asset.get('version').string();
    if (!/^2(\.\d+)*$/.test(version)) {
      throw new DunlinError('UNSUPPORTED', `glTF version ${describe(version)} is not supported; only 2 is`);
    }
  }

  /** The entry of a top-level list, such as `meshes`, that `index` points at. */
  entry(list: string, index: Field): Field {
    return index.lookUp(this.root.get(list));
  }

  /** The bytes that the `uri` of a buffer or image leads to. */
  async resource(owner: Field): Promise<Uint8Array> {
    const uri = owner.get('uri').string();
    const known = this.resources.get(uri);
    if (known) return known;
    try {
      const bytes = await readUri(uri, this.origin.readFile);
      if (!ArrayBuffer.isView(bytes)) throw invalid('the result of readFile', 'a Uint8Array', bytes);
      this.budget.spend(bytes.length);
      this.resources.set(uri, bytes);
      return bytes;
    } catch (error) {
      throw located(owner.path, error);
    }
  }

  async buffer(buffer: Field): Promise<Uint8Array> {
    const length = buffer.get('byteLength').integer();
    const uri = buffer.get('uri');
    const inside = buffer.key === 0 && !uri.exists ? this.binaryChunk : undefined;
    const bytes = inside ?? (await this.resource(buffer));
    if (bytes.length >= length) return bytes.subarray(0, length);
    const name = inside || /^data:/i.test(uri.string()) ? buffer.path : `${buffer.path} (${describe(uri.value)})`;
    throw malformed(`${name} is cut short: it has ${bytes.length} of its ${length} bytes`);
  }

  /** The bytes of a buffer view, or of anything else with a `buffer`, a `byteOffset` and a `byteLength`. */
  async slice(view: Field): Promise<Uint8Array> {
    const buffer = this.entry('buffers', view.get('buffer'));
    const bytes = await this.buffer(buffer);
    const start = view.get('byteOffset').integer(0);
    const end = start + view.get('byteLength').integer();
    if (end > bytes.length) throw malformed(`${view.path} ends at byte ${end}, but ${buffer.path} has ${bytes.length}`);
    return bytes.subarray(start, end);
  }
}
