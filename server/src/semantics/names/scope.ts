import type { TemplateHead } from '../../summary/declarations';
import type { ExpressionOf } from '../../summary/expressions';
import { placeOf } from '../../text/span';
import { cachedIn, type Cached } from '../cache';
import { joinPath } from '../../index/keys';
import type { NamespaceBlock } from '../../index/opened';
import type { ClassEntity, Entity, ExternalEntity, FunctionEntity, LocalEntity, NamespaceEntity } from '../entities';
import type { Model } from '../model';
import type { SourceFile } from '../../index/source-file';

/** What one link of a scope chain adds. */
export interface ScopeContents {
  namespace?: NamespaceEntity;
  class?: ClassEntity;
  /** Marks the start of this function's parameters and body. */
  function?: FunctionEntity;
  /** Marks the start of this lambda's parameters and body. */
  lambda?: ExpressionOf<'lambda'>;
  /** Template parameters and local declarations. */
  entities?: readonly Entity[];
  /** The target of a local `using namespace` or `using enum`. */
  directive?: Entity;
  /** Names may come from somewhere unseen, as in a body that a macro heads. */
  open?: boolean;
}

const variablesPerLink = 32;
const noLambdas: readonly never[] = [];

/** An immutable chain. Each local declaration adds a link, so a scope stands for one exact point in the code. */
export class Scope implements ScopeContents {
  readonly namespace?: NamespaceEntity;
  readonly class?: ClassEntity;
  readonly function?: FunctionEntity;
  readonly entities?: readonly Entity[];
  readonly directive?: Entity;
  readonly open?: boolean;
  /** The innermost function, through any lambdas. */
  readonly enclosingFunction?: FunctionEntity;
  readonly enclosingClass?: ClassEntity;
  /** The lambdas around it within that function, innermost first. */
  readonly lambdas: readonly ExpressionOf<'lambda'>[];

  constructor(
    readonly model: Model,
    /** Where the text stands, which decides what its includes make visible. */
    readonly block: NamespaceBlock,
    readonly parent: Scope | undefined,
    contents: ScopeContents,
    readonly innermostNamespace: NamespaceEntity,
    /** How many template heads with parameters enclose it. */
    readonly templateDepth: number,
  ) {
    this.namespace = contents.namespace;
    this.class = contents.class;
    this.function = contents.function;
    this.entities = contents.entities;
    this.directive = contents.directive;
    this.open = contents.open;
    this.enclosingFunction = contents.function ?? (contents.class ? undefined : parent?.enclosingFunction);
    this.enclosingClass = contents.class ?? parent?.enclosingClass;
    const outer = (contents.class ? undefined : parent?.lambdas) ?? noLambdas;
    this.lambdas = contents.lambda ? [contents.lambda, ...outer] : outer;
  }

  get file(): SourceFile {
    return this.block.file;
  }

  with(contents: ScopeContents, templateDepth = this.templateDepth): Scope {
    const namespace = contents.namespace ?? this.innermostNamespace;
    return new Scope(this.model, this.block, this, contents, namespace, templateDepth);
  }

  /** Adds local variables. Neighbours share a link, or each lookup in a long function would pass thousands. */
  withVariables(variables: readonly LocalEntity[]): Scope {
    const earlier = this.entities ?? [];
    const isRun =
      earlier.length < variablesPerLink && earlier.every((each) => each.kind === 'local' && each.role === 'variable');
    if (!isRun || earlier.length === 0 || !this.parent) return this.with({ entities: variables });
    const unhidden = earlier.filter(({ name }) => name !== variables[0]?.name);
    return this.parent.with({ entities: [...variables, ...unhidden] });
  }
}

export const namespaceAt: Cached<string, NamespaceEntity> = cachedIn((model, path) => {
  if (path === '') return { kind: 'namespace', model, name: '', path, parent: undefined, memo: undefined };
  const split = path.lastIndexOf('::');
  const parent = namespaceAt(model, path.slice(0, Math.max(split, 0)));
  return { kind: 'namespace', model, name: split < 0 ? path : path.slice(split + 2), path, parent, memo: undefined };
});

const externalAt = cachedIn((model, path: string): ExternalEntity => ({
  kind: 'external',
  model,
  name: path.replace(/^.*::/, ''),
  path,
}));

export function externalIn(model: Model, path: string, name: string): ExternalEntity {
  return externalAt(model, joinPath(path, name));
}

/** Enters a namespace and those around it that `scope` is not yet in. */
export function enterNamespace(scope: Scope, namespace: NamespaceEntity): Scope {
  if (namespace === scope.innermostNamespace || !namespace.parent) return scope;
  return enterNamespace(scope, namespace.parent).with({ namespace });
}

export const scopeOfBlock = cachedIn((model, block: NamespaceBlock): Scope => {
  const global = namespaceAt(model, '');
  return enterNamespace(
    new Scope(model, block, undefined, { namespace: global }, global, 0),
    namespaceAt(model, block.path),
  );
});

export function enterTemplates(outer: Scope, heads: readonly TemplateHead[] | undefined): Scope {
  let scope = outer;
  for (const { parameters } of heads ?? []) {
    if (parameters.length === 0) continue;
    const entities: Entity[] = [];
    const { model, file, templateDepth: depth } = scope;
    scope = scope.with({ entities }, depth + 1);
    for (const [position, declaration] of parameters.entries()) {
      const name = declaration.name?.text ?? '';
      const place = placeOf(file.path, declaration.name ?? declaration);
      entities.push({
        kind: 'template-parameter',
        model,
        name,
        place,
        file,
        declaration,
        scope,
        depth,
        position,
        memo: undefined,
      });
    }
  }
  return scope;
}
