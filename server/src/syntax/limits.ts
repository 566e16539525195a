/** Each lies well above what real code needs. */
export const limits = {
  /** Numbers in a row of a table, after which the rest are passed over. They name nothing. */
  listedNumbers: 64,
  /** UTF-16 units in a file. */
  fileSize: 8_000_000,
  /** Brackets inside brackets. Clang's default is the same. */
  nesting: 256,
  parseMilliseconds: 10_000,
  /** Levels in a summary's trees. Deeper code is marked damaged, and the rest of its file is still read. */
  depth: 300,
  /** Tokens on one bracket level of one expression or declaration. A longer one is marked damaged. */
  fragmentTokens: 4_000,
  /** Tokens handled in expanding one use of a macro. A larger one stays unexpanded. */
  expansionTokens: 10_000,
} as const;

const descriptions = {
  fileSize: `larger than the file size limit of ${limits.fileSize / 1e6} million characters`,
  nesting: `nested deeper than the nesting limit of ${limits.nesting} brackets`,
  parseMilliseconds: `not parsed within the parse time limit of ${limits.parseMilliseconds / 1000} seconds`,
};

/** The file must be skipped. */
export class LimitExceeded extends Error {
  override readonly name = 'LimitExceeded';

  constructor(readonly limit: keyof typeof descriptions) {
    super(descriptions[limit]);
  }
}
