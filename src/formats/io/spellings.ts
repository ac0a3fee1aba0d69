import { withRoom } from './growing.ts';
import type { RowView } from './row-view.ts';

export const NOT_FOUND = -1;

const FNV_OFFSET = 0x811c9dc5 | 0;
const FNV_PRIME = 0x01000193;

/**
 * A map from the bytes of a cell to a whole number, which looks a cell up where it lies in its row.
 * It is a hash table with linear probing, at most half full.
 */
export class Spellings {
  /** By slot: 1 more than the number of the spelling that it holds, or 0. */
  private slots = new Int32Array(64);
  /** The spellings, end to end. Spelling k lies from `bounds[k]` to `bounds[k + 1]`. */
  private bytes = new Uint8Array(256);
  private bounds = new Int32Array(32);
  private values = new Int32Array(32);
  private size = 0;

  get(row: RowView, column: number): number {
    const isThere = column < row.width;
    const start = isThere ? row.starts[column] : 0;
    const end = isThere ? row.ends[column] : 0;
    const held = this.slots[this.slotOf(row.bytes, start, end)];
    return held === 0 ? NOT_FOUND : this.values[held - 1];
  }

  /** Adds a cell that is not yet in the map. */
  set(row: RowView, column: number, value: number): void {
    const spelling = Buffer.from(row.text(column));
    const start = this.bounds[this.size];
    this.bytes = withRoom(this.bytes, start + spelling.length);
    this.bounds = withRoom(this.bounds, this.size + 2);
    this.values = withRoom(this.values, this.size + 1);
    this.bytes.set(spelling, start);
    this.bounds[this.size + 1] = start + spelling.length;
    this.values[this.size] = value;
    this.size++;
    if (2 * this.size <= this.slots.length) return this.place(this.size - 1);
    this.slots = new Int32Array(2 * this.slots.length);
    for (let k = 0; k < this.size; k++) this.place(k);
  }

  private place(k: number): void {
    this.slots[this.slotOf(this.bytes, this.bounds[k], this.bounds[k + 1])] = k + 1;
  }

  /** The slot that holds these bytes, or else the empty one where they belong. */
  private slotOf(source: Uint8Array, start: number, end: number): number {
    const { slots, bytes, bounds } = this;
    let hash = FNV_OFFSET;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ source[at], FNV_PRIME);
    const mask = slots.length - 1;
    for (let slot = (hash ^ (hash >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const held = slots[slot];
      if (held === 0) return slot;
      const shift = bounds[held - 1] - start;
      if (bounds[held] - shift !== end) continue;
      let at = start;
      while (at < end && source[at] === bytes[at + shift]) at++;
      if (at === end) return slot;
    }
  }
}

/** A reader of one column that works out each distinct cell once. `meaning` gives whole numbers from 0. */
export function remembering(column: number, meaning: (text: string) => number): (row: RowView) => number {
  const known = new Spellings();
  return (row) => {
    const found = known.get(row, column);
    if (found !== NOT_FOUND) return found;
    const value = meaning(row.text(column));
    known.set(row, column, value);
    return value;
  };
}
