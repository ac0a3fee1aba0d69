type TypedArray = Uint8Array | Uint16Array | Int32Array | Float64Array;

/** The array itself if it has that length, or else a copy with room to spare. */
export function withRoom<T extends TypedArray>(array: T, length: number): T {
  if (length <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => T)(Math.max(length, 2 * array.length));
  larger.set(array);
  return larger;
}
