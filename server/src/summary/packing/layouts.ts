// The fields of every kind of node, from which `codec.ts` makes its readers and writers. The types see to it that none
// is forgotten.
import type { Comment, ConditionalBranch, Include, MacroDefinition } from '../../syntax/source';
import type { Span } from '../../text/span';
import type {
  AccessLabel,
  BaseSpecifier,
  Declaration,
  EnumDeclaration,
  Parameter,
  TemplateHead,
  TemplateParameter,
} from '../declarations';
import type {
  Arguments,
  Body,
  Capture,
  Expression,
  MemberInitializer,
  PackedBody,
  Statement,
  StatementOf,
} from '../expressions';
import type { FileSummary } from '../file-summary';
import type { Name, TemplateArgument } from '../names';

/** Nodes with a span, which is not listed among their fields. */
interface Spanned {
  span: Span;
  name: Name;
  templateHead: TemplateHead;
  templateParameter: TemplateParameter;
  parameter: Parameter;
  base: BaseSpecifier;
  label: AccessLabel;
  args: Arguments;
  capture: Capture;
  initializer: MemberInitializer;
  packedBody: PackedBody;
  include: Include;
  macro: MacroDefinition;
  branch: ConditionalBranch;
  comment: Comment;
}

interface Bare {
  enumerator: NonNullable<EnumDeclaration['enumerators']>[number];
  handler: StatementOf<'try'>['handlers'][number];
  body: Body;
  strays: FileSummary['strays'];
}

/** Nodes with a span and one of several kinds. */
interface Unions {
  type: TemplateArgument;
  expression: Expression;
  statement: Statement;
  declaration: Declaration;
}

type Nodes = Spanned & Bare & Unions & { text: string };

/** What each name of a field's type stands for. */
export type Packable = Nodes & { [Node in keyof Nodes as `${Node}[]`]: Nodes[Node][] };

type Required = keyof Packable | 'offset' | 'offset[]' | 'packed' | 'boolean';

/** A `flag` is `true` or absent. */
export type Field = Required | `${Required}?` | 'flag';

type Layout<Node, Implied = never> = {
  [Key in Exclude<keyof Node, Implied>]: undefined extends Node[Key] ? `${Required}?` | 'flag' : Required;
};

export const spanned: { [Key in keyof Spanned]: Layout<Spanned[Key], keyof Span> } = {
  span: {},
  name: { text: 'text', qualifier: 'name?', global: 'flag', args: 'type[]?', argsEnd: 'offset?' },
  templateHead: { parameters: 'templateParameter[]', requires: 'expression?' },
  templateParameter: { kind: 'text', name: 'name?', type: 'type?', default: 'type?', pack: 'flag' },
  parameter: { type: 'type', name: 'name?', default: 'expression?', explicitObject: 'flag' },
  base: { type: 'type', access: 'text', virtual: 'flag' },
  label: { access: 'text', qt: 'text?', fromMacro: 'flag' },
  args: { items: 'expression[]', braces: 'flag' },
  capture: { name: 'name?', this: 'flag', byReference: 'flag', value: 'expression?' },
  initializer: { name: 'name', args: 'args' },
  packedBody: { packed: 'packed' },
  include: { target: 'text', angled: 'flag' },
  macro: { name: 'text', parameters: 'text[]?', body: 'text' },
  branch: { group: 'offset', condition: 'text' },
  comment: { text: 'text', standsAlone: 'boolean' },
};

export const bare: { [Key in keyof Bare]: Layout<Bare[Key]> } = {
  enumerator: { name: 'name', value: 'expression?' },
  handler: { parameter: 'parameter?', body: 'statement' },
  body: { selected: 'text', cues: 'text', initializers: 'initializer[]', block: 'statement' },
  strays: { words: 'text[]', offsets: 'offset[]', qualifiers: 'offset[]' },
};

const anyType = { const: 'flag', volatile: 'flag', pack: 'flag' } as const;

const anyDeclaration = {
  access: 'text?',
  templates: 'templateHead[]?',
  attributes: 'text[]?',
  fromMacro: 'flag',
  shared: 'flag',
} as const;

const storage = { static: 'flag', extern: 'flag', inline: 'flag', constexpr: 'flag' } as const;

export const unions: {
  [Key in keyof Unions]: { [Node in Unions[Key] as Node['kind']]: Layout<Node, keyof Span | 'kind'> };
} = {
  type: {
    named: { ...anyType, name: 'name', elaborated: 'text?' },
    builtin: { ...anyType, text: 'text' },
    reference: { ...anyType, to: 'type', rvalue: 'flag' },
    pointer: { ...anyType, to: 'type' },
    value: { value: 'expression' },
    auto: { ...anyType, decltype: 'flag' },
    decltype: { ...anyType, operand: 'expression' },
    array: { ...anyType, of: 'type', size: 'expression?' },
    function: { ...anyType, returns: 'type', parameters: 'type[]' },
    'member-pointer': { ...anyType, owner: 'name', to: 'type' },
    defined: { ...anyType, definedAt: 'offset' },
    opaque: anyType,
  },
  expression: {
    name: { name: 'name' },
    call: { callee: 'expression', args: 'args' },
    member: { object: 'expression', arrow: 'flag', name: 'name' },
    literal: { type: 'text', text: 'text' },
    binary: { left: 'expression', operator: 'text', operatorAt: 'offset', right: 'expression' },
    unary: { operator: 'text', operand: 'expression', postfix: 'flag' },
    parenthesized: { inner: 'expression' },
    this: {},
    cast: { style: 'text', type: 'type', operand: 'expression' },
    subscript: { object: 'expression', args: 'args' },
    conditional: { condition: 'expression', whenTrue: 'expression?', whenFalse: 'expression' },
    construct: { type: 'type', args: 'args' },
    list: { args: 'args' },
    designated: { name: 'name', value: 'expression' },
    new: { type: 'type', args: 'args?', placement: 'args?' },
    delete: { operand: 'expression' },
    unevaluated: { keyword: 'text', operands: 'expression[]', type: 'type?', parameters: 'parameter[]?' },
    lambda: {
      captures: 'capture[]',
      template: 'templateHead?',
      parameters: 'parameter[]',
      returns: 'type?',
      mutable: 'flag',
      body: 'statement',
    },
    opaque: { parts: 'expression[]' },
  },
  statement: {
    block: { statements: 'statement[]' },
    return: { value: 'expression?' },
    expression: { expression: 'expression' },
    declaration: { declarations: 'declaration[]' },
    if: { setup: 'statement[]?', condition: 'expression?', then: 'statement', else: 'statement?', constexpr: 'flag' },
    label: { value: 'expression?' },
    jump: { keyword: 'text' },
    loop: { setup: 'statement[]?', condition: 'expression?', step: 'expression?', body: 'statement' },
    'range-for': { setup: 'statement[]?', variable: 'declaration', range: 'expression', body: 'statement' },
    switch: { setup: 'statement[]?', condition: 'expression?', body: 'statement' },
    try: { body: 'statement', handlers: 'handler[]' },
    opaque: { parts: 'statement[]' },
  },
  declaration: {
    function: {
      ...anyDeclaration,
      returns: 'type?',
      name: 'name',
      parameterList: 'span',
      parameters: 'parameter[]',
      const: 'flag',
      body: 'packedBody?',
      ...storage,
      trailingReturn: 'flag',
      variadic: 'flag',
      explicit: 'flag',
      virtual: 'flag',
      override: 'flag',
      final: 'flag',
      pure: 'flag',
      defaulted: 'flag',
      deleted: 'flag',
      volatile: 'flag',
      refQualifier: 'text?',
      noexcept: 'flag',
      conditions: 'expression[]?',
      qt: 'text?',
      macroArguments: 'text[]?',
    },
    variable: {
      ...anyDeclaration,
      type: 'type',
      name: 'name?',
      value: 'expression?',
      args: 'args?',
      bindings: 'name[]?',
      bitWidth: 'expression?',
      ...storage,
      mutable: 'flag',
      threadLocal: 'flag',
      aligned: 'flag',
    },
    alias: { ...anyDeclaration, type: 'type', name: 'name' },
    class: {
      ...anyDeclaration,
      key: 'text',
      keyAt: 'offset',
      name: 'name?',
      final: 'flag',
      bases: 'base[]',
      body: 'span?',
      labels: 'label[]',
      members: 'declaration[]',
    },
    macro: { ...anyDeclaration, name: 'name', args: 'text[]?', expanded: 'flag', varies: 'flag' },
    namespace: { ...anyDeclaration, name: 'name?', inline: 'flag', body: 'span', members: 'declaration[]' },
    enum: { ...anyDeclaration, name: 'name?', scoped: 'flag', underlying: 'type?', enumerators: 'enumerator[]?' },
    using: { ...anyDeclaration, form: 'text', target: 'name' },
    friend: { ...anyDeclaration, keywordAt: 'offset', type: 'type?', function: 'declaration?' },
    other: { ...anyDeclaration, name: 'name?', staticAssert: 'flag', expressions: 'expression[]', types: 'type[]' },
    'namespace-alias': { ...anyDeclaration, name: 'name', target: 'name' },
  },
};
