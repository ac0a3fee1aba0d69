import seedrandom from 'seedrandom';

/** Uniform on [0, 1). */
export type Random = () => number;

/** A stream of its own for each list of parts, such as a family, a seed and a purpose. */
export const randomStream = (...parts: (string | number)[]): Random => seedrandom.alea(JSON.stringify(parts));
