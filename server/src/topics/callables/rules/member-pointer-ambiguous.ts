import type { SourceFile } from '../../../index/source-file';
import { compareSignatures, holdsWhenever, type FunctionEntity, type Model, type Scope } from '../../../semantics';
import { Cue } from '../../../summary/cues';
import { unparenthesized, type ExpressionOf } from '../../../summary/expressions';
import { placeOf } from '../../../text/span';
import type { Rule } from '../../rule';
import { spellingOf } from '../code';
import { chooseOverload, chooseOverloadTitle } from '../fixes/choose-overload';
import { addressOperand, methodsNamedBy } from '../member-pointers';
import { suspectsByCue } from '../suspects';

export interface AmbiguousAddress {
  expression: ExpressionOf<'unary'>;
  name: ExpressionOf<'name'>;
  overloads: FunctionEntity[];
  scope: Scope;
}

/** Whether there surely are several functions to choose from, in every configuration and instantiation. */
function areRivals(overloads: readonly FunctionEntity[]): boolean {
  const isAlwaysThere = ({ file, declaration, owner }: FunctionEntity): boolean =>
    !!owner &&
    holdsWhenever(file, declaration, owner.declaration) &&
    !declaration.fromMacro &&
    !declaration.conditions &&
    !declaration.templates;
  const [first, ...others] = overloads.filter(isAlwaysThere);
  return (
    !!first && others.some((other) => other.owner === first.owner && compareSignatures(first, other) === 'different')
  );
}

const suspectsIn = suspectsByCue(
  (cue) => cue === Cue.qualifiedAddress,
  (node) => {
    const value = node.kind === 'variable' && node.type.kind === 'auto' && (node.value ?? node.args?.items[0]);
    return !!value && !!addressOperand(value);
  },
);

/** The `auto` variables that are initialised with the address of an overloaded member function. */
function ambiguousAddressesIn(model: Model, file: SourceFile): AmbiguousAddress[] {
  return suspectsIn(model, file).flatMap((analysis) =>
    [analysis.entity, ...analysis.locals].flatMap(({ declaration }): AmbiguousAddress[] => {
      if (!('kind' in declaration) || declaration.kind !== 'variable' || declaration.type.kind !== 'auto') return [];
      const value = declaration.value ?? declaration.args?.items[0];
      const expression = value && unparenthesized(value);
      const name = expression && addressOperand(expression);
      if (expression?.kind !== 'unary' || name?.kind !== 'name' || !name.name.qualifier || name.name.args) return [];
      const overloads = methodsNamedBy(analysis, name);
      const scope = analysis.expressions.get(name)?.scope;
      return scope && areRivals(overloads) ? [{ expression, name, overloads, scope }] : [];
    }),
  );
}

export const memberPointerAmbiguous: Rule = {
  id: 'member-pointer-ambiguous',
  severity: 'error',
  explanation: {
    summary: 'An `auto` variable is initialised with the address of an overloaded member function.',
    why: 'The type that is asked for chooses among overloads, and `auto` asks for none, so this cannot compile. A const and a non-const version are overloads too.',
    fine: "The rule is silent when a cast or the variable's own type chooses, and when the overloads stand in different `#if` branches or are constrained.",
    bad: `struct Canvas {
  void draw(int x);
  void draw(double x);
};

auto draw = &Canvas::draw;
`,
    good: `struct Canvas {
  void draw(int x);
  void draw(double x);
};

auto draw = static_cast<void (Canvas::*)(int)>(&Canvas::draw);
`,
    fixes: [chooseOverloadTitle],
  },
  *check({ model, file }) {
    for (const address of ambiguousAddressesIn(model, file)) {
      const { expression, name, overloads } = address;
      yield {
        place: placeOf(file.path, expression),
        message: `\`${spellingOf(file, name)}\` has ${overloads.length} overloads, and \`auto\` cannot choose one.`,
        related: overloads.map(({ place }) => ({ place, message: 'One overload is here.' })),
        fixes: chooseOverload(address),
      };
    }
  },
};
