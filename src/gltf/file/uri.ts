// The URIs inside a file: data, or a path from the file's own folder. Nothing else is ever followed.
import { bytesOf } from '../../assets/bytes.js';
import { decodePath } from '../../assets/platform.js';
import { DunlinError, describe } from '../../errors/index.js';
import { malformed } from '../errors.js';

/** Reads a file by its path from the scene's folder, with `/` between names. Gives `undefined` if there is none. */
export type ReadFile = (path: string) => Promise<Uint8Array | undefined> | Uint8Array | undefined;

/** Windows and macOS find a file whatever its case and however its accents are composed, and files come from there. */
export function foldName(name: string): string {
  return name.normalize('NFC').toLowerCase();
}

function decodeData(uri: string): Uint8Array {
  const comma = uri.indexOf(',');
  if (comma < 0) throw malformed('the data URI has no comma before its content');
  const content = uri.slice(comma + 1).replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
  if (!/;base64$/i.test(uri.slice(0, comma))) return bytesOf(content);
  try {
    return bytesOf(atob(content));
  } catch {
    throw malformed('the data URI is not valid base64');
  }
}

export function encodeData(bytes: Uint8Array): string {
  const pieceLength = 3 * 4096; // A multiple of 3, so that only the last piece is padded.
  let uri = 'data:application/octet-stream;base64,';
  for (let start = 0; start < bytes.length; start += pieceLength) {
    uri += btoa(String.fromCharCode(...bytes.subarray(start, start + pieceLength)));
  }
  return uri;
}

/** Exporters should percent-encode names but not all do, so a name such as `50%25.bin` is tried both ways. */
function spellings(uri: string): string[] {
  return [...new Set([decodePath(uri), uri])].map((path) => path.replaceAll('\\', '/'));
}

export async function readUri(uri: string, readFile: ReadFile): Promise<Uint8Array> {
  if (/^data:/i.test(uri)) return decodeData(uri);
  const paths = spellings(uri);
  if (paths.some((path) => /^(\/|[a-z][a-z\d+.-]*:)/i.test(path))) {
    const reason = 'is a web address or an absolute path; only data URIs and paths relative to the scene are read';
    throw new DunlinError('UNSUPPORTED', `${describe(uri)} ${reason}`);
  }
  for (const path of paths) {
    const bytes = await readFile(path);
    if (bytes) return bytes;
  }
  throw new DunlinError('NOT_FOUND', `the file ${describe(paths[0])} is missing; it belongs with the scene`);
}
