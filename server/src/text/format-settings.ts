/** What `.clang-format` and `.editorconfig` say of a file. A field is unset where they are silent. */
export interface FormatSettings {
  /** The longest line. `Infinity` if there is no limit. */
  width?: number;
  /** One step of indentation. */
  indent?: string;
  tabWidth?: number;
  /** In columns, for the lines that continue a statement. */
  continuationIndent?: number;
  /** The column of `public:` relative to that of the members, usually negative. */
  accessOffset?: number;
  /** `T& x`, `T &x` or `T & x`. */
  reference?: 'left' | 'right' | 'middle';
  functionBraceBelow?: boolean;
  classBraceBelow?: boolean;
  /** Where a short body may share a line with its head. */
  oneLineBodies?: 'never' | 'in-class' | 'always';
  indentsNamespaces?: boolean;
  /** Arguments that do not fit go under the first one, and not by `continuationIndent`. */
  alignsArguments?: boolean;
  /** A line is broken before a binary operator. */
  operatorsLead?: boolean;
}
