// Each thread runs its own instance of the kernel, with its own globals and a private stretch of the shared memory.
// A module declares the temporary records that it needs at its top level, and they are laid out as the instance starts.

/** Given by the host: which thread this is, from 0 for the one that steps, and where its stretch begins. */
export declare const threadIndex: i32;
export declare const workspaceStart: usize;

export const WORKSPACE_BYTES: usize = 32768;

let used: usize = 0;

/** A record for this thread alone, with `extra` bytes after its fields. It starts as zeros. */
export function workspace<T>(extra: usize = 0): T {
  const record = workspaceStart + used;
  used += (offsetof<T>() + extra + 15) & ~15;
  assert(used <= WORKSPACE_BYTES, 'the workspace is full');
  return changetype<T>(record);
}

/**
 * A record of whole words that the release build keeps in locals, since AssemblyScript has no records by value. It
 * lasts for one function and what that inlines, and no index into it may vary. The build refuses any other use.
 */
export function registers<T>(extra: usize = 0): T {
  return workspace<T>(extra);
}

export function isSteppingThread(): bool {
  return threadIndex === 0;
}
