/** Freezes a value and the vectors or matrices that it is made of. */
export function freezeParts<Value extends object>(value: Value): Value {
  for (const part of Object.values(value)) Object.freeze(part);
  return Object.freeze(value);
}
