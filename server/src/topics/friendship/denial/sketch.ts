// What a declaration does with objects, by its spelling alone. That costs a tenth of resolving it.

import type { Declaration, Parameter, VariableDeclaration } from '../../../summary/declarations';
import type { Expression } from '../../../summary/expressions';
import type { Name, TypeSyntax } from '../../../summary/names';
import { someNode, type Node } from '../../../summary/nodes';
import { MultiMap } from '../../../index/multimap';

/** The name at the heart of a type, behind pointers and references. */
export function nameIn(type: TypeSyntax | undefined): Name | undefined {
  return type?.kind === 'named' ? type.name : type && 'to' in type ? nameIn(type.to) : undefined;
}

/** An argument that is surely no object of a class. */
const isScalar = (value: Expression): boolean =>
  value.kind === 'literal' ||
  value.kind === 'this' ||
  value.kind === 'new' ||
  (value.kind === 'unary' && value.operator === '&');

/** Stands for the class that a bare `{a, b}` makes. */
export const anyClass = '';

export class Sketch {
  /** The types of its parameters and locals, by their names. */
  readonly variables = new MultiMap<string, TypeSyntax>();
  /** By a class's name, the number of arguments of each construction. */
  readonly constructions = new MultiMap<string, number>();
  /** The classes that it may make from another object, or names in a way that is not followed here. */
  readonly copied = new Set<string>();
  /** The classes that it names other than behind a `*` or `&`. */
  readonly held = new Set<string>();
  /** The variables that it uses other than to select a member or take an address, and those that it dereferences so. */
  readonly passed = new Set<string>();
  readonly dereferenced = new Set<string>();
  deletes = false;
  /** Nodes that their parent has accounted for. */
  private readonly settled = new Set<unknown>();

  constructor(declaration: Declaration) {
    someNode(declaration, (node) => {
      if (!this.settled.has(node)) this.add(node);
      return false;
    });
  }

  private add(node: Node): void {
    switch (node.kind) {
      case undefined:
        return this.declare(node as Partial<Parameter>);
      case 'variable':
        this.declare(node);
        return this.construct(node.type, argumentsOf(node));
      case 'new':
      case 'construct':
        return this.construct(node.type, node.args?.items ?? []);
      case 'call':
        return this.construct(node.callee, node.args.items);
      case 'list':
        return this.constructions.add(anyClass, node.args.items.length);
      case 'pointer':
      case 'reference':
        if (node.to.kind === 'named') this.settled.add(node.to);
        return;
      case 'member':
        if (node.object.kind === 'name') this.settled.add(node.object);
        return;
      case 'unary':
        if (node.operand.kind !== 'name') return;
        if (node.operator === '*') this.dereferenced.add(node.operand.name.text);
        if (node.operator === '&') this.settled.add(node.operand);
        return;
      case 'name':
        return void this.passed.add(node.name.text);
      case 'named':
        this.held.add(node.name.text);
        this.copied.add(node.name.text);
        return this.constructions.add(node.name.text, 0);
      case 'delete':
        this.deletes = true;
    }
  }

  private declare({ name, type }: Partial<Parameter>): void {
    if (name && type) this.variables.add(name.text, type);
  }

  private construct(made: TypeSyntax | Expression, args: readonly Expression[]): void {
    if (made.kind !== 'named' && made.kind !== 'name') return;
    const { text } = made.name;
    this.settled.add(made);
    this.held.add(text);
    this.constructions.add(text, args.length);
    if (args.length === 1 && !args.every(isScalar)) this.copied.add(text);
    if (made.kind === 'name') this.passed.add(text);
  }
}

function argumentsOf({ args, value }: VariableDeclaration): readonly Expression[] {
  return args?.items ?? (value?.kind === 'list' ? value.args.items : value ? [value] : []);
}
