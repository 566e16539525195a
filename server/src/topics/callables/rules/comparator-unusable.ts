import {
  acceptsArity,
  algorithmNames,
  analysisOf,
  callParametersOf,
  containerWords,
  conversionsOf,
  declarationsOf,
  isFullyKnown,
  isInstanceMember,
  isKnownMacro,
  isTemplated,
  lookupInType,
  lookupName,
  membersOf,
  namesTypeOrNamespace,
  orderedContainers,
  orders,
  resolveArgument,
  typeIn,
  type Analysis,
  type Entity,
  type FunctionEntity,
  type Scope,
  type Type,
} from '../../../semantics';
import type { Name, TemplateArgument, TypeSyntax } from '../../../summary/names';
import { counted } from '../../../text/prose';
import { placeOf, type Place } from '../../../text/span';
import { usagesOf } from '../../../usage/usages';
import type { Problem, Rule } from '../../rule';
import { algorithmCallFinder, titleOf } from '../algorithm-calls';
import { callOperatorsOf, functionsNamedBy } from '../callable';
import { parentOf, spellingOf } from '../code';
import { insertContainer, insertContainerTitle, useTypeOf, useTypeTitle } from '../fixes/mend-container';
import { lacksHash, lacksLess } from '../key-support';
import { isComparatorType } from '../ordering-calls';
import { hasLocalTypes, suspectsByWord } from '../suspects';

const hashedWords = ['set', 'multiset', 'map', 'multimap'].map((name) => `unordered_${name}`);
const orderingCallsOf = algorithmCallFinder(algorithmNames(orders));

/** A container with more arguments than it needs, or with a key that the standard library may know nothing of. */
const suspectsIn = suspectsByWord([...containerWords, ...hashedWords], (node, entity) => {
  if (node.kind !== 'named' || ![...containerWords, ...hashedWords].includes(node.name.text)) return false;
  const { text, args: [key, ...others] = [] } = node.name;
  if (others.length > (text.endsWith('map') ? 1 : 0) || hasLocalTypes(entity)) return true;
  const type = key && resolveArgument(key, entity.scope);
  return type?.kind === 'class' || (type?.kind === 'external' && hashedWords.includes(text) && type.args.length > 0);
});

/** How many parameters something takes, if it surely cannot take two arguments. */
function wrongArityOf(functions: readonly FunctionEntity[], type: Type): number | undefined {
  if (type.kind === 'lambda') {
    const { parameters } = type.expression;
    const isOpen = parameters.some(
      (each) => each.type.pack ?? each.default ?? ('to' in each.type && each.type.to.pack) ?? each.explicitObject,
    );
    return isOpen || parameters.length === 2 || parameters.length === 0 ? undefined : parameters.length;
  }
  const isWhole =
    type.kind !== 'class' ||
    (isFullyKnown(type.entity) &&
      conversionsOf(type.entity).length === 0 &&
      !membersOf(type.entity).some(({ kind }) => kind === 'using'));
  const candidates = type.kind === 'class' ? callOperatorsOf(type) : functions.filter((fn) => !isInstanceMember(fn));
  const [first] = candidates;
  const fits = (fn: FunctionEntity): boolean => declarationsOf(fn).some((each) => acceptsArity(each, 2));
  return first && isWhole && candidates.length >= functions.length && !candidates.some(fits)
    ? callParametersOf(first).length
    : undefined;
}

const arityMessage = (title: string, count: number): string =>
  `\`${title}\` calls its comparator with two arguments, but this one takes ${counted(count, 'parameter')}.`;

/** The first place that puts something into a variable whose type is written with this name. */
function insertionInto(analysis: Analysis, name: Name): Place | undefined {
  const { entity, locals, references } = analysis;
  const isDeclaredSo = ({ declaration }: { declaration: object }): boolean => {
    const { type } = declaration as { type?: TypeSyntax };
    const named = type?.kind === 'reference' ? type.to : type;
    return named?.kind === 'named' && named.name === name;
  };
  const variables: Entity[] = locals.filter(isDeclaredSo);
  const uses =
    entity.kind === 'variable' && isDeclaredSo(entity)
      ? usagesOf(entity).sure
      : references.filter(({ targets: [target] }) => target && variables.includes(target));
  return uses.find(({ within, expression, unevaluated }) => {
    const parent = expression && parentOf(analysisOf(within), expression);
    const inserts =
      parent?.kind === 'member'
        ? /^(insert|emplace|try_emplace|insert_or_assign|push)$/.test(parent.name.text)
        : parent?.kind === 'subscript' && parent.object === expression;
    // A template is only checked once it is instantiated.
    return inserts && !unevaluated && !isTemplated(within);
  })?.place;
}

function problemOfContainer(analysis: Analysis, name: Name, title: string, scope: Scope): Problem | undefined {
  const { file } = analysis.entity;
  const args = name.args ?? [];
  const ordered = orderedContainers.get(title);
  const [key, second] = args;
  const given = args[ordered?.position ?? (title.endsWith('map') ? 2 : 1)];
  const typeOf = (argument: TemplateArgument): Type => resolveArgument(argument, scope);
  if (!key) return undefined;
  if (
    title === 'std::priority_queue' &&
    second &&
    isComparatorType(typeOf(second)) &&
    lookupInType(typeOf(second), 'value_type').entities.length === 0
  ) {
    const message = `The second argument of \`std::priority_queue\` is its container, so the comparator \`${spellingOf(file, second)}\` belongs third.`;
    return { place: placeOf(file.path, second), message, fixes: given ? [] : [insertContainer(file, key, second)] };
  }
  if (given) {
    const found = given.kind === 'named' && !given.name.args ? lookupName(given.name, scope) : undefined;
    const [value] =
      found?.complete &&
      !found.entities.some(namesTypeOrNamespace) &&
      !isKnownMacro(scope.model, spellingOf(file, given))
        ? found.entities
        : [];
    if (value && /^(function|local|variable)$/.test(value.kind)) {
      const message = `\`${value.name}\` is ${value.kind === 'function' ? 'a function' : 'an object'}, but \`${title}\` takes a type here.`;
      return {
        place: placeOf(file.path, given),
        message,
        fixes: ordered ? useTypeOf(analysis, name, given, value) : [],
      };
    }
    const count = ordered && wrongArityOf([], typeOf(given));
    return count === undefined ? undefined : { place: placeOf(file.path, given), message: arityMessage(title, count) };
  }
  const insertion = (ordered ? lacksLess : lacksHash)(typeOf(key), scope) && insertionInto(analysis, name);
  if (!insertion) return undefined;
  return {
    place: placeOf(file.path, key),
    message: `\`${spellingOf(file, key)}\` has no ${ordered ? '`operator<`' : '`std::hash`'}, which \`${title}\` needs to insert it.`,
    related: [{ place: insertion, message: 'One is inserted here.' }],
  };
}

export const comparatorUnusable: Rule = {
  id: 'comparator-unusable',
  severity: 'error',
  explanation: {
    summary: 'A container or algorithm is given something that it cannot use to compare or hash its elements.',
    why: "A container takes the comparator's type, not a function or lambda. `std::priority_queue` takes it third, after its container. A comparator has two parameters. A key needs an `operator<` or a `std::hash`. None of this compiles, and the compiler reports it from deep inside the library.",
    fine: 'A key without an order or hash is only reported where something is inserted, and only if no operator, conversion, specialisation, macro or unseen base could supply one.',
    bad: `#include <set>

bool descending(int a, int b) { return a > b; }

std::set<int, descending> numbers;
`,
    good: `#include <set>

bool descending(int a, int b) { return a > b; }

std::set<int, decltype(&descending)> numbers(descending);
`,
    fixes: [useTypeTitle, insertContainerTitle],
  },
  *check({ model, file }) {
    for (const analysis of suspectsIn(model, file)) {
      for (const {
        syntax,
        targets: [target],
        scope,
        inMacro,
      } of analysis.references) {
        const title = syntax?.args && !inMacro && target?.kind === 'external' ? target.path : '';
        const isContainer = orderedContainers.has(title) || hashedWords.some((word) => title === `std::${word}`);
        const problem = syntax && isContainer && problemOfContainer(analysis, syntax, title, scope);
        if (problem) yield problem;
      }
    }
    for (const use of orderingCallsOf(model, file)) {
      const { analysis, callable } = use;
      const count = callable && wrongArityOf(functionsNamedBy(analysis, callable), typeIn(analysis, callable));
      if (callable && count !== undefined)
        yield { place: placeOf(file.path, callable), message: arityMessage(titleOf(use), count) };
    }
  },
};
