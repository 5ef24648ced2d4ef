import { randomBytes } from 'node:crypto';
import { accessSync, constants, existsSync, realpathSync, renameSync, rmSync, statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { DunlinError } from '../errors/index.js';

const REASONS: Record<string, string> = {
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'its folder does not exist',
  EACCES: 'permission denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
};
const INTERRUPTS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

function unwritable(path: string, cause: unknown): DunlinError {
  const { code, message } = cause as NodeJS.ErrnoException;
  return new DunlinError('NOT_FOUND', `${path}: cannot be written: ${REASONS[code ?? ''] ?? code ?? message}`, {
    cause,
  });
}

/** Finds what would stop `path` from being written, before any time goes into simulating. */
export function checkWritable(path: string, input: string | undefined): void {
  try {
    accessSync(dirname(path), constants.W_OK);
    const existing = statSync(path, { throwIfNoEntry: false, bigint: true });
    if (!existing) return;
    if (!existing.isFile()) throw new Error('it is not a file');
    accessSync(path, constants.W_OK);
    const scene = input === undefined ? undefined : statSync(input, { bigint: true });
    if (scene?.ino === existing.ino && scene.dev === existing.dev) throw new Error('it is the scene itself');
  } catch (error) {
    throw unwritable(path, error);
  }
}

/** Writes beside the target and then renames, so that the target is always the whole old file or the whole new one. */
export async function writeWhole(path: string, bytes: Uint8Array): Promise<void> {
  const target = existsSync(path) ? realpathSync(path) : path;
  const draft = join(dirname(target), `.dunlin-${randomBytes(6).toString('hex')}.tmp`);
  const interrupt = (signal: NodeJS.Signals): void => {
    rmSync(draft, { force: true });
    process.kill(process.pid, signal);
  };
  for (const signal of INTERRUPTS) process.once(signal, interrupt);
  try {
    const file = await open(draft, 'wx', statSync(target, { throwIfNoEntry: false })?.mode);
    try {
      await file.writeFile(bytes);
      await file.sync();
    } finally {
      await file.close();
    }
    renameSync(draft, target);
  } catch (error) {
    if (existsSync(draft)) rmSync(draft);
    throw unwritable(path, error);
  } finally {
    for (const signal of INTERRUPTS) process.off(signal, interrupt);
  }
}
