// The fixed part of the memory. Constants follow it from 16 KB on, and the regions from 64 KB.

/** Arguments and results that pass between the host and the kernel. */
export const EXCHANGE: usize = 1024;
/** The root of the simulation state, followed by the allocator of its region. A snapshot copies both. */
export const WORLD: usize = 2048;
export const STATE_REGION: usize = 3072;
export const WORLD_END: usize = 4096;
export const SHAPE_REGION: usize = 4096;
export const SCRATCH_REGION: usize = 5120;
/** The root of what lasts no longer than a step. */
export const SCRATCH: usize = 6144;
/** What the threads share to divide a stage. */
export const CREW: usize = 12288;
/** The workspace of the stepping thread. */
export const FIRST_WORKSPACE: usize = 32768;
export const FIRST_CHUNK: usize = 65536;
