import { zeros, type Memory } from '../base/memory';
import { overLimit } from './limits';

export function allocateInts(memory: Memory, length: number): Int32Array {
  return withinLimit(() => zeros<Int32Array>(memory, Int32Array, length));
}

export function allocateBytes(memory: Memory, length: number): Uint8Array {
  return withinLimit(() => zeros<Uint8Array>(memory, Uint8Array, length));
}

export function allocateFloats(memory: Memory, length: number): Float64Array {
  return withinLimit(() => zeros<Float64Array>(memory, Float64Array, length));
}

/** A longer copy: of the `wanted` length where the address space allows, and never shorter than `needed`. */
export function enlarged<Items extends Int32Array | Uint8Array>(
  memory: Memory,
  array: Items,
  needed: number,
  wanted: number,
): Items {
  for (let length = Math.max(needed, wanted); ; length = Math.max(needed, Math.floor(0.75 * length))) {
    try {
      const larger = (array instanceof Int32Array ? allocateInts : allocateBytes)(memory, length);
      larger.set(array);
      return larger as Items;
    } catch (error) {
      // Smaller steps than this would only copy the array again and again.
      if (length <= Math.max(needed, 1.25 * array.length)) throw error;
    }
  }
}

function withinLimit<Items>(allocate: () => Items): Items {
  try {
    return allocate();
  } catch (error) {
    throw error instanceof RangeError ? overLimit('memory') : error;
  }
}
