import { DunlinError, type DunlinErrorCode } from '../errors/index.js';

/** Paths and file contents reach messages, and must not act on a terminal there. */
const printable = (text: string): string => text.replace(/\p{Cc}/gu, ' ');

/** Unlike `describe`, this keeps the end of a long path, which is the part that matters. */
export const quote = (path: string): string => `"${printable(path)}"`;

/** One line that names the asset, once, and the cause. A cause of our own keeps its code. */
export function assetError(action: string, path: string, code: DunlinErrorCode, cause: unknown): DunlinError {
  const said = cause instanceof Error ? cause.message : String(cause);
  const reason = said.startsWith(`${path}: `) ? said.slice(`${path}: `.length) : said;
  const message = `Cannot ${action} ${quote(path)}: ${printable(reason)}`;
  return new DunlinError(cause instanceof DunlinError ? cause.code : code, message, { cause });
}
