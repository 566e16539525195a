import type { Expression, Statement } from '../../../summary/expressions';
import { placeOf, type Span } from '../../../text/span';
import type { DeclaredEntity, LocalEntity } from '../../entities';
import type { Analysis, Reference } from '../reference';
import type { Scope } from '../../names/scope';
import type { Type } from '../../types/types';

type ReferenceDetails = Omit<
  Reference,
  'place' | 'tentative' | 'subobject' | 'scope' | 'within' | 'unevaluated' | 'inMacro'
>;

/** The function or lambda that a `return` leaves. */
export interface ReturnTarget {
  declared?: Type;
  /** The type of the first value returned. */
  deduced?: Type;
  /** The result is a plain `auto`, so what is returned is copied. */
  copies?: boolean;
}

/** What the walk of a macro's body shares with those of the macros within it. */
export interface Expansion {
  /** How many more macros may be expanded. */
  budget: number;
  active: string[];
}

/** The state of one pass over a declaration, which fills in its analysis. */
export class Walk {
  readonly analysis: Analysis;
  parent?: Expression;
  statement?: Statement;
  returns: ReturnTarget = {};
  unevaluated = false;
  inMacro = false;
  /** Set while a macro's body is walked. */
  expansion?: Expansion;

  /** With `focus`, only the statements of the entity's body that bear on those names are walked. */
  constructor(
    entity: DeclaredEntity,
    readonly focus?: ReadonlySet<string>,
  ) {
    this.analysis = {
      entity,
      body: undefined,
      references: [],
      expressions: new Map(),
      locals: [],
      localClasses: [],
      deduced: undefined,
    };
  }

  refer(at: Span, scope: Scope, details: ReferenceDetails): Reference {
    const reference: Reference = {
      form: details.form,
      name: details.name,
      place: placeOf(scope.file.path, at),
      targets: details.targets,
      resolved: details.resolved,
      tentative: false,
      subobject: undefined,
      scope,
      within: this.analysis.entity,
      syntax: details.syntax,
      expression: details.expression,
      call: details.call,
      namingClass: details.namingClass,
      object: details.object,
      implicitThis: details.implicitThis,
      isQualifier: details.isQualifier,
      unevaluated: this.unevaluated,
      inMacro: this.inMacro,
    };
    this.analysis.references.push(reference);
    return reference;
  }

  /** Makes a reference the one that `referenceIn` gives for an expression. */
  attach(expression: Expression, reference: Reference | undefined): void {
    const facts = this.analysis.expressions.get(expression);
    if (facts && reference) facts.reference = reference;
  }

  local(
    scope: Scope,
    at: Span,
    {
      name,
      declaration,
      role,
      type,
      initializer,
    }: Pick<LocalEntity, 'name' | 'declaration' | 'role' | 'type' | 'initializer'>,
  ): LocalEntity {
    const { model, file } = scope;
    const place = placeOf(file.path, at);
    const local: LocalEntity = {
      kind: 'local',
      model,
      name,
      place,
      file,
      declaration,
      scope,
      role,
      type,
      initializer,
      memo: undefined,
    };
    this.analysis.locals.push(local);
    return local;
  }

  /** Runs a step with a flag raised. */
  inside<T>(flag: 'unevaluated' | 'inMacro', step: () => T): T {
    const before = this[flag];
    this[flag] = true;
    const result = step();
    this[flag] = before;
    return result;
  }
}
