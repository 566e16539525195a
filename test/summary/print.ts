// Prints summaries tersely, with every operation in parentheses, so that a test shows how its code was read.
import { unpackBody } from '../../server/src/summary/bodies';

const list = (items, print, separator = ', ') => (items ?? []).map((item) => print(item)).join(separator);
const optional = (value, print, before = ' ') => (value ? before + print(value) : '');
const flags = (node, names: string) =>
  list(
    names.split(' ').filter((name) => node[name]),
    (name) => ` ${name}`,
    '',
  );

function name(node): string {
  const before = node.qualifier ? `${name(node.qualifier)}::` : node.global ? '::' : '';
  return before + node.text + optional(node.args, (args) => `<${list(args, type)}>`, '');
}

export function type(node): string {
  const forms = {
    value: () => `=${expression(node.value)}`,
    named: () => optional(node.elaborated, (key) => `${key} `, '') + name(node.name),
    builtin: () => node.text,
    decltype: () => `decltype(${expression(node.operand)})`,
    pointer: () => `ptr(${type(node.to)})`,
    reference: () => `${node.rvalue ? 'rref' : 'ref'}(${type(node.to)})`,
    array: () => `array(${type(node.of)}${optional(node.size, expression, ', ')})`,
    function: () => `fn(${list(node.parameters, type)}): ${type(node.returns)}`,
    'member-pointer': () => `ptr(${name(node.owner)}::, ${type(node.to)})`,
  };
  return (forms[node.kind]?.() ?? node.kind) + flags(node, 'const volatile pack');
}

const args = (node) => (node.braces ? `{${list(node.items, expression)}}` : `(${list(node.items, expression)})`);
const parameter = (node) =>
  (node.explicitObject ? 'this ' : '') +
  optional(node.name, (each) => `${name(each)}: `, '') +
  type(node.type) +
  optional(node.default, expression, ' = ');
const capture = (node) =>
  (node.byReference ? '&' : '') +
  (node.this ? 'this' : optional(node.name, name, '')) +
  optional(node.value, expression, ' = ');

export function expression(node): string {
  const forms = {
    name: () => name(node.name),
    literal: () => node.text,
    member: () => expression(node.object) + (node.arrow ? '->' : '.') + name(node.name),
    call: () => expression(node.callee) + args(node.args),
    construct: () => `make ${type(node.type)}${args(node.args)}`,
    list: () => args(node.args),
    designated: () => `.${name(node.name)} = ${expression(node.value)}`,
    subscript: () => `${expression(node.object)}[${list(node.args.items, expression)}]`,
    unary: () =>
      node.postfix
        ? `(${expression(node.operand)} ${node.operator})`
        : `(${node.operator} ${expression(node.operand)})`,
    binary: () => `(${expression(node.left)} ${node.operator} ${expression(node.right)})`,
    conditional: () =>
      `(${expression(node.condition)} ?${optional(node.whenTrue, expression)} : ${expression(node.whenFalse)})`,
    parenthesized: () => `paren(${expression(node.inner)})`,
    cast: () => `${node.style}_cast(${type(node.type)}, ${expression(node.operand)})`,
    new: () => `new${optional(node.placement, args)} ${type(node.type)}${optional(node.args, args, '')}`,
    delete: () => `(delete ${expression(node.operand)})`,
    unevaluated: () => `${node.keyword}(${optional(node.type, type, 'type ')}${list(node.operands, expression)})`,
    lambda: () =>
      `[${list(node.captures, capture)}]${optional(node.template, templateHead, '')}(${list(node.parameters, parameter)})` +
      `${flags(node, 'mutable')}${optional(node.returns, type, ': ')} ${statement(node.body)}`,
    opaque: () => `opaque(${list(node.parts, expression)})`,
  };
  return forms[node.kind]?.() ?? node.kind;
}

export function statement(node): string {
  const header = () =>
    `(${list(node.setup, (each) => `${statement(each)} `, '')}${optional(node.condition, expression, '')}`;
  const handler = (each) => ` catch (${optional(each.parameter, parameter, '')}) ${statement(each.body)}`;
  const forms = {
    block: () => `{${list(node.statements, statement, ' ')}}`,
    expression: () => `${expression(node.expression)};`,
    declaration: () => `${list(node.declarations, declaration)};`,
    return: () => `return${optional(node.value, expression)};`,
    if: () =>
      `if${flags(node, 'constexpr')} ${header()}) ${statement(node.then)}${optional(node.else, statement, ' else ')}`,
    switch: () => `switch ${header()}) ${statement(node.body)}`,
    loop: () => `loop ${header()}${optional(node.step, expression, '; ')}) ${statement(node.body)}`,
    'range-for': () =>
      `for ${header()}${declaration(node.variable)} in ${expression(node.range)}) ${statement(node.body)}`,
    try: () => `try ${statement(node.body)}${list(node.handlers, handler, '')}`,
    label: () => `label${optional(node.value, expression)}:`,
    jump: () => `${node.keyword};`,
    opaque: () => `opaque{${list(node.parts, statement, ' ')}}`,
  };
  return forms[node.kind]();
}

function templateHead(node): string {
  const each = (item) =>
    (item.type ? type(item.type) : item.kind + flags(item, 'pack')) +
    optional(item.name, name) +
    optional(item.default, type, ' = ');
  return `<${list(node.parameters, each)}>${optional(node.requires, expression, ' requires ')}`;
}

function body(packed): string {
  const { initializers, block } = unpackBody(packed);
  return list(initializers, (each) => `:${name(each.name)}${args(each.args)} `, '') + statement(block);
}

export function declaration(node): string {
  const members = () => `{${list(node.members, declaration, '; ')}}`;
  const base = (each) => `${each.access}${flags(each, 'virtual')} ${type(each.type)}`;
  const enumerator = (each) => name(each.name) + optional(each.value, expression, ' = ');
  const forms = {
    namespace: () => `namespace${flags(node, 'inline')}${optional(node.name, name)} ${members()}`,
    class: () =>
      node.key +
      optional(node.name, name) +
      flags(node, 'final') +
      optional(list(node.bases, base), String, ' : ') +
      optional(node.body, members),
    enum: () =>
      `enum${flags(node, 'scoped')}${optional(node.name, name)}${optional(node.underlying, type, ' : ')}` +
      optional(node.enumerators, (all) => `{${list(all, enumerator)}}`),
    function: () =>
      `fn ${name(node.name)}(${node.macroArguments?.join(' | ') ?? list(node.parameters, parameter)})${optional(node.returns, type, ': ')}` +
      flags(
        node,
        'variadic static extern inline constexpr explicit virtual const volatile noexcept override final pure defaulted deleted',
      ) +
      optional(node.refQualifier, String) +
      optional(node.qt, String) +
      optional(node.conditions, (all) => `when ${list(all, expression)}`) +
      optional(node.body, body),
    variable: () =>
      `var ${node.bindings ? `[${list(node.bindings, name)}]` : optional(node.name, name, '')}: ${type(node.type)}` +
      flags(node, 'static extern inline constexpr mutable') +
      optional(node.bitWidth, expression, ' bits ') +
      optional(node.value, expression, ' = ') +
      optional(node.args, args),
    alias: () => `alias ${name(node.name)} = ${type(node.type)}`,
    using: () => `using ${node.form} ${name(node.target)}`,
    'namespace-alias': () => `namespace ${name(node.name)} = ${name(node.target)}`,
    friend: () =>
      `friend ${node.type ? type(node.type) : declaration({ ...node.function, templates: [], attributes: [], fromMacro: false })}`,
    macro: () =>
      `macro ${name(node.name)}${optional(node.args, (all) => `(${all.join(' | ')})`, '')}${flags(node, 'expanded')}`,
    other: () =>
      `other${optional(node.name, name)}(${[...node.expressions.map(expression), ...node.types.map(type)].join(', ')})`,
  };
  const access = { private: '- ', protected: '# ' }[node.access] ?? '';
  const before =
    list(node.templates, (each) => `${templateHead(each)} `, '') + list(node.attributes, (each) => `@${each} `, '');
  return (node.fromMacro ? '^' : '') + access + before + forms[node.kind]();
}
