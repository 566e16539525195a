import { FAILSAFE_SCHEMA, loadAll } from 'js-yaml';
import type { FormatSettings } from '../../text/format-settings';

/** The options of clang-format, as written. */
export type ClangStyle = Record<string, unknown>;

const LLVM = {
  ColumnLimit: 80,
  IndentWidth: 2,
  TabWidth: 8,
  UseTab: 'Never',
  ContinuationIndentWidth: 4,
  AccessModifierOffset: -2,
  PointerAlignment: 'Right',
  BreakBeforeBraces: 'Attach',
  AllowShortFunctionsOnASingleLine: 'All',
  NamespaceIndentation: 'None',
  AlignAfterOpenBracket: 'Align',
  BreakBeforeBinaryOperators: 'None',
};
const LEFT_INLINE = { PointerAlignment: 'Left', AllowShortFunctionsOnASingleLine: 'Inline' };
/** How each built-in style differs from LLVM's. */
const BASES: Record<string, ClangStyle> = {
  google: { AccessModifierOffset: -1, PointerAlignment: 'Left', DerivePointerAlignment: true },
  chromium: { ...LEFT_INLINE, AccessModifierOffset: -1 },
  mozilla: { ...LEFT_INLINE, BreakBeforeBraces: 'Mozilla', ContinuationIndentWidth: 2 },
  webkit: {
    ColumnLimit: 0,
    IndentWidth: 4,
    AccessModifierOffset: -4,
    PointerAlignment: 'Left',
    BreakBeforeBraces: 'WebKit',
    NamespaceIndentation: 'Inner',
    AlignAfterOpenBracket: 'DontAlign',
    BreakBeforeBinaryOperators: 'All',
  },
  microsoft: {
    ColumnLimit: 120,
    IndentWidth: 4,
    TabWidth: 4,
    BreakBeforeBraces: 'Custom',
    BraceWrapping: { AfterClass: true, AfterFunction: true },
    AllowShortFunctionsOnASingleLine: 'None',
  },
  gnu: { ColumnLimit: 79, BreakBeforeBraces: 'GNU', BreakBeforeBinaryOperators: 'All' },
};

const isMap = (value: unknown): value is ClangStyle => typeof value === 'object' && value !== null;
const word = (value: unknown) => String(value).toLowerCase();
const isOn = (value: unknown) => ['true', 'yes', 'on'].includes(word(value));

/** Clang-format still reads the names that two options once had. */
function withCurrentNames({ DerivePointerBinding, PointerBindsToType, ...style }: ClangStyle): ClangStyle {
  const renamed = { DerivePointerAlignment: DerivePointerBinding, PointerAlignment: PointerBindsToType };
  const current = { ...Object.fromEntries(Object.entries(renamed).filter(([, value]) => value)), ...style };
  const side = { true: 'Left', false: 'Right' }[word(current.PointerAlignment)];
  return side ? { ...current, PointerAlignment: side } : current;
}

/** What a `.clang-format` sets for C++. Undefined if it sets nothing, or is broken. */
export function clangStyleOf(text: string, parent: () => ClangStyle | undefined): ClangStyle | undefined {
  let sections: ClangStyle[];
  try {
    sections = loadAll(text, undefined, { schema: FAILSAFE_SCHEMA, json: true }).filter(isMap).map(withCurrentNames);
  } catch {
    return undefined;
  }
  const own = sections.filter(({ Language = 'Cpp' }) => Language === 'Cpp');
  if (own.length === 0) return undefined;
  const base = word(own.findLast(({ BasedOnStyle }) => BasedOnStyle)?.BasedOnStyle);
  const inherited = base === 'inheritparentconfig' ? parent() : base === 'none' ? { DisableFormat: true } : BASES[base];
  const layers: ClangStyle[] = [LLVM, inherited ?? {}, ...own];
  const BraceWrapping: unknown = Object.assign({}, ...layers.map((layer) => layer.BraceWrapping).filter(isMap));
  return Object.assign({}, ...layers, { BraceWrapping }) as ClangStyle;
}

export function settingsOfClang(style: ClangStyle): FormatSettings {
  if (isOn(style.DisableFormat)) return {};
  const number = (key: keyof typeof LLVM) => {
    const value = Number(style[key]);
    return Number.isInteger(value) && Math.abs(value) < 100_000 ? value : Number(LLVM[key]);
  };
  const is = (key: string, ...values: string[]) => values.includes(word(style[key]));
  const wraps = (key: string, ...styles: string[]) =>
    is('BreakBeforeBraces', 'custom')
      ? isOn((style.BraceWrapping as ClangStyle)[key])
      : is('BreakBeforeBraces', 'linux', 'mozilla', 'allman', 'whitesmiths', 'gnu', ...styles);
  const step = Math.max(0, number('IndentWidth'));
  const usesTabs = !is('UseTab', 'never', 'false') && step >= number('TabWidth');
  const reference = (['left', 'right', 'middle'] as const).find((side) =>
    is(is('ReferenceAlignment', 'left', 'right', 'middle') ? 'ReferenceAlignment' : 'PointerAlignment', side),
  );
  const short = 'AllowShortFunctionsOnASingleLine';
  return {
    width: number('ColumnLimit') || Infinity,
    indent: usesTabs ? '\t' : ' '.repeat(step),
    tabWidth: number('TabWidth'),
    continuationIndent: number('ContinuationIndentWidth'),
    accessOffset: isOn(style.IndentAccessModifiers) ? -step : number('AccessModifierOffset'),
    ...(!isOn(style.DerivePointerAlignment) && { reference }),
    functionBraceBelow: wraps('AfterFunction', 'stroustrup', 'webkit'),
    classBraceBelow: wraps('AfterClass'),
    oneLineBodies: is(short, 'all', 'true') ? 'always' : is(short, 'inline', 'inlineonly') ? 'in-class' : 'never',
    indentsNamespaces: is('NamespaceIndentation', 'all'),
    alignsArguments: is('AlignAfterOpenBracket', 'align', 'true'),
    operatorsLead: !is('BreakBeforeBinaryOperators', 'none', 'false'),
  };
}
