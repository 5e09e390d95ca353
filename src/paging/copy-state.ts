import { Random } from '../base/seeded-random';

type Fields = Record<string, unknown>;
type TypedArray = Int32Array | Uint8Array | Float64Array;

const BYTES_OF_A_VALUE = 16;

/**
 * Makes a cache, an expectation or layers continue exactly as another of its class would, and returns the bytes copied.
 *
 * A field may hold plain data (primitives, and typed arrays, arrays, sets, maps and plain objects of them), or an
 * instance of a class, which is copied into the one that the target has there. That keeps its hidden class, and so the
 * hot loops' speed. What both already share is left alone. Anything else throws, but for `#private` fields, which
 * cannot be seen.
 */
export function copyState<T extends object>(target: T, source: T, path = source.constructor.name): number {
  const [into, from] = [target as Fields, source as Fields];
  let bytes = 0;
  for (const key of Object.keys({ ...target, ...source })) {
    const [current, value] = [into[key], from[key]];
    if (current === value) continue;
    if (value instanceof Random && current instanceof Random) current.copyFrom(value);
    else if (isTypedArray(value) && isLike(current, value) && current.length === value.length) {
      current.set(value);
      bytes += value.byteLength;
    } else if (isInstance(value) && isLike(current, value)) bytes += copyState(current, value, `${path}.${key}`);
    else into[key] = copyOfData(value, `${path}.${key}`, (size) => (bytes += size));
  }
  return bytes;
}

function copyOfData(value: unknown, path: string, count: (bytes: number) => void): unknown {
  count(isTypedArray(value) ? value.byteLength : BYTES_OF_A_VALUE);
  if (value === null || (typeof value !== 'object' && typeof value !== 'function')) return value;
  if (isTypedArray(value)) return value.slice();
  const copy = (part: unknown) => copyOfData(part, path, count);
  const pairs = <Key>(entries: Iterable<[Key, unknown]>) => copy([...entries]) as [Key, unknown][];
  if (value.constructor === Array) return (value as unknown[]).map(copy);
  if (value.constructor === Set) return new Set(Array.from(value as Set<unknown>, copy));
  if (value.constructor === Map) return new Map(pairs(value as Map<unknown, unknown>));
  if (value.constructor === Object) return Object.fromEntries(pairs(Object.entries(value)));
  throw new TypeError(
    `Cannot copy the state in ${path}: it holds ${Object.prototype.toString.call(value)}, which is not plain data`,
  );
}

function isTypedArray(value: unknown): value is TypedArray {
  return ArrayBuffer.isView(value) && 'length' in value;
}

/** Of a class that keeps its state in fields, as the built-in ones do not. */
function isInstance(value: unknown): value is object {
  return Object.prototype.toString.call(value) === '[object Object]' && (value as object).constructor !== Object;
}

function isLike<T extends object>(other: unknown, value: T): other is T {
  return typeof other === 'object' && other?.constructor === value.constructor;
}
