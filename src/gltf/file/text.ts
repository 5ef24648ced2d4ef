// JSON as editors and shells save it.
import { malformed } from '../errors.js';
import { checkLimit, JSON_BYTES } from '../limits.js';

export type Warn = (message: string) => void;

const NOT_UTF_8 = 'the text is not UTF-8, so it was read as Windows-1252; save the file as UTF-8';

/** JSON starts with a byte-order mark or an ASCII character, so its first two bytes show the encoding. */
function decode(bytes: Uint8Array, warn: Warn): string {
  const [first, second, third, fourth] = bytes;
  if ((first === 0 && second === 0) || (third === 0 && fourth === 0)) {
    throw malformed('not a glTF file in UTF-8 or UTF-16');
  }
  if (first === 0xfe || first === 0) return new TextDecoder('utf-16be').decode(bytes);
  if (first === 0xff || second === 0) return new TextDecoder('utf-16le').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    warn(NOT_UTF_8);
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/** Drops white space, and the zeros or the DOS end-of-file mark that some writers pad with. */
function trimEnd(text: string): string {
  let end = text.length;
  while (end > 0 && text.charCodeAt(end - 1) <= 0x20) end--;
  return text.slice(0, end).trimEnd();
}

function explain(text: string, error: Error): string {
  if (text === '') return 'the file is empty';
  if (text.startsWith('version https://git-lfs')) return 'a Git LFS pointer, not the scene; run "git lfs pull"';
  if (!text.trimStart().startsWith('{')) return 'not a glTF file: it is neither JSON nor GLB';
  const position = /at position (\d+)/.exec(error.message)?.[1];
  if (Number(position) >= text.length || /end of/i.test(error.message)) return 'the JSON is cut short';
  if (position === undefined) return `the JSON is malformed: ${error.message.replace(/\s+/g, ' ')}`;
  const line = text.slice(0, Number(position)).split(/\r\n?|\n/).length;
  return `the JSON is malformed on line ${line}: ${error.message.replace(/( in JSON)? at position.*/s, '')}`;
}

export function parseJson(bytes: Uint8Array, warn: Warn): unknown {
  checkLimit(bytes.length, JSON_BYTES);
  let hint = '';
  const text = trimEnd(
    decode(bytes, (warning) => {
      // In Shift JIS or GBK, half of a character can look like a backslash.
      hint = ` (${warning})`;
      warn(warning);
    }),
  );
  try {
    // trimStart also takes a second byte-order mark, which tools add to a file that has one.
    return JSON.parse(text.startsWith('\ufeff') ? text.trimStart() : text);
  } catch (error) {
    throw malformed(explain(text, error as Error) + (text.trimStart().startsWith('{') ? hint : ''));
  }
}
