/** JSON in which a typed array is a plain one, and keeps its infinities. */
export function toWire(value: unknown): string {
  if (ArrayBuffer.isView(value)) {
    const numbers = (value as Float64Array).join();
    return `[${value instanceof Int32Array ? numbers : numbers.replaceAll('Infinity', '1e999').replaceAll('NaN', 'null')}]`;
  }
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return JSON.stringify(value ?? null);
  const fields = Object.entries(value).filter(([, field]) => field !== undefined);
  return `{${fields.map(([key, field]) => `"${key}":${toWire(field)}`).join()}}`;
}
