/**
 * Runs the parts of a step in order. V8 boxes a number that crosses a call which it has not inlined, and it inlines
 * only so much into one function. It cannot inline through this loop, so each stage has that allowance to itself, and
 * a stage of ten vector operations or so allocates nothing.
 */
export function runStages<A, B>(stages: readonly ((a: A, b: B) => void)[], a: A, b: B): void {
  for (let index = 0; index < stages.length; index++) stages[index](a, b);
}
