import { Random } from '../base/seeded-random';

type Fields = Record<string, unknown>;
type TypedArray = Int32Array | Uint16Array | Uint8Array | Float64Array;

/**
 * Makes a cache, an expectation or layers continue exactly as another of its class would, and returns the bytes copied.
 *
 * Typed arrays and class instances are copied. Plain objects, arrays and maps are shared, so policies replace those
 * rather than change them. Copying into a constructed object keeps its hidden class, and so the hot loops' speed.
 */
export function copyState<T extends object>(target: T, source: T): number {
  const into = target as Fields;
  let bytes = 0;
  for (const [key, value] of Object.entries(source as Fields)) {
    const current = into[key];
    if (current === value) continue;
    if (isTypedArray(value)) {
      if (isTypedArray(current) && current.length === value.length) current.set(value);
      else into[key] = value.slice();
      bytes += value.byteLength;
    } else if (value instanceof Random && current instanceof Random) current.copyFrom(value);
    else if (isClassInstance(value) && isClassInstance(current)) bytes += copyState(current, value);
    else into[key] = value;
  }
  return bytes;
}

function isTypedArray(value: unknown): value is TypedArray {
  return ArrayBuffer.isView(value);
}

function isClassInstance(value: unknown): value is object {
  return (
    typeof value === 'object' && value !== null && ![Object, Array, Map].some((shared) => value.constructor === shared)
  );
}
