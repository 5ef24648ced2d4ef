// What the kernel asks of the TypeScript side. Colliders are named by their addresses, and vectors travel through the
// exchange. Only the stepping thread makes these calls.

/** Throws: the memory cannot grow any further. */
export declare function outOfMemory(): void;

/** The host's views of the memory are out of date. */
export declare function memoryGrew(): void;

/** A stage of a profiled step has ended. */
export declare function stageEnded(stage: i32): void;

/** Runs the users' constraints for one substep. */
export declare function solveConstraints(): void;

/** Whether the users' filters let two colliders meet. */
export declare function filterPair(colliderA: usize, colliderB: usize): bool;

/** Lets users edit the manifolds of a pair. False drops them. */
export declare function modifyContacts(pair: usize): bool;

/** Replaces the direction in slot 0 with the farthest point of a user's convex shape along it. */
export declare function supportOfShape(shape: usize): void;

/**
 * Asks the world's dispatcher about a pair with a user's shape. Slots 0 and 1 hold B's position and rotation in A's
 * frame and slot 2 the margin. An answer of `Contact` puts the normal, the point on A and the gap in the same slots.
 */
export declare function collideInHost(colliderA: usize, colliderB: usize): HostAnswer;

/**
 * Casts the ray in slots 4 and 5, in the collider's frame, at a shape with no routine in the kernel. A hit puts its
 * normal in slot 4 and its distance in slot 5.
 */
export declare function castRayInHost(collider: usize, solid: bool): bool;

export enum HostAnswer {
  Declined,
  Apart,
  Contact,
}
