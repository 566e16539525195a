// A summary that starts at a multiple of four is read where it lies, without a copy.

export const aligned = (offset: number): number => 4 * Math.ceil(offset / 4);

export const padded = (bytes: Uint8Array): Uint8Array[] => [
  bytes,
  new Uint8Array(aligned(bytes.length) - bytes.length),
];
