import {
  analysesIn,
  analysisOf,
  anyField,
  entitiesIn,
  isOpaque,
  libraryFamilyOf,
  referenceIn,
  someComponent,
  typeIn,
  type Analysis,
  type ClassEntity,
  type Type,
  type VariableEntity,
} from '../../../../semantics';
import { destinationsOf, typeInitialisedBy } from '../../../../usage/effects/destinations';
import { layoutTraitUseOf, mayBeAggregate, mayHold } from '../../layout';
import type { SourceFile } from '../../../../index/source-file';
import type { Arguments, Expression } from '../../../../summary/expressions';
import { placeOf, type Span } from '../../../../text/span';
import { Refusal } from '../../../../editing/action';
import { someNode } from '../../../../summary/nodes';
import { wordsOfMacro } from '../../../../syntax/macros';
import { checkFirstPrivateField } from '../shape';

/** The uses of a public field that do not spell its name: aggregate initialisation and structured bindings. */

/** Whether a list only passes whole objects along, and so initialises no aggregate member by member. */
function copiesOnly(analysis: Analysis, { items }: Arguments, cls: ClassEntity): boolean {
  return items.every((item) => {
    if (item.kind === 'list') return copiesOnly(analysis, item.args, cls);
    const type = typeIn(analysis, item);
    return !isOpaque(type) && mayHold(type, cls);
  });
}

function typesMadeBy(analysis: Analysis, expression: Expression): readonly Type[] | undefined {
  const { parent, type } = analysis.expressions.get(expression) ?? {};
  if (expression.kind !== 'list')
    return type && [expression.kind === 'new' && type.kind === 'pointer' ? type.to : type];
  // A standard type makes nothing but what its template arguments name.
  const receiver = parent
    ? (referenceIn(analysis, parent)?.object ?? (parent.kind === 'construct' ? typeIn(analysis, parent) : undefined))
    : typeInitialisedBy(analysis, ({ items }) => items.includes(expression))?.[0];
  return receiver?.kind === 'external' && libraryFamilyOf(receiver)
    ? receiver.args
    : destinationsOf(analysis, expression);
}

const isList = ({ kind }: Expression): boolean => kind === 'list';

/** Whether the items of a list for this type may be those of an aggregate within it. A constructor takes whole objects. */
function takesFlatList(type: Type): boolean {
  if (type.kind === 'class') return mayBeAggregate(type.entity);
  return type.kind !== 'external' || type.name === 'std::array' || !libraryFamilyOf(type);
}

function firstMemberwiseList(analysis: Analysis, cls: ClassEntity): Span | undefined {
  const isIt = (type: Type): boolean => type.kind === 'class' && type.entity === cls;
  const fills = (args: Arguments, types: readonly Type[] | undefined): boolean =>
    !copiesOnly(analysis, args, cls) &&
    (args.braces
      ? (types?.some((type) => mayHold(type, cls) && (takesFlatList(type) || args.items.some(isList))) ?? true)
      : !!types?.some(isIt));
  for (const [expression, { parent, reference, type }] of analysis.expressions) {
    const args = 'args' in expression && expression.kind !== 'subscript' ? expression.args : undefined;
    if (!args || (expression.kind === 'list' && parent?.kind === 'list')) continue;
    if (
      expression.kind === 'call' &&
      reference?.targets[0]?.kind !== 'class' &&
      reference?.targets[0]?.kind !== 'alias'
    ) {
      // From C++20 on, these initialise an aggregate from their arguments.
      const forwards = /^(emplace|try_emplace|make_(unique|shared|optional))/.test(reference?.name ?? '');
      const makesIt = [type, reference?.object ?? type].some((each) => someComponent(each, isIt));
      if (forwards && makesIt && !args.items.slice(-1).every((item) => isIt(typeIn(analysis, item)))) return expression;
    } else if (
      fills(expression.kind === 'list' ? { ...args, braces: true } : args, typesMadeBy(analysis, expression))
    ) {
      return expression;
    }
  }
  const seen = new Set<Arguments>();
  for (;;) {
    const next = typeInitialisedBy(analysis, (args) => !seen.has(args));
    if (!next || fills(next[1], [next[0]])) return next?.[1];
    seen.add(next[1]);
  }
}

function checkBindings(field: VariableEntity, file: SourceFile): void {
  for (const entity of entitiesIn(field.model, file)) {
    if (!someNode(entity.declaration, (node) => node.kind === 'variable' && !!node.bindings)) continue;
    const binding = analysisOf(entity).references.find(
      ({ form, name, targets }) => form === 'implicit' && (name === anyField || targets.includes(field)),
    );
    if (binding) throw new Refusal(`a structured binding may take \`${field.name}\``, binding.place);
  }
}

export function checkNamelessUses(field: VariableEntity, cls: ClassEntity): void {
  if (field.declaration.static) return;
  const { model } = cls;
  const trait = layoutTraitUseOf(cls);
  if (trait) throw new Refusal(`the layout of \`${cls.name}\` is tested`, trait.place);
  checkFirstPrivateField(cls);
  const isAggregate = mayBeAggregate(cls);
  for (const file of model.files().filter((each) => model.sees(each, cls.file))) {
    // A header without C++ of its own may just gather others.
    if (!file.isCpp && !file.isHeader)
      throw new Refusal(`C code shares \`${cls.name}\``, { path: file.path, start: 0, end: 0 });
    if (field.access === 'public') checkBindings(field, file);
    if (!isAggregate) continue;
    for (const analysis of analysesIn(model, file)) {
      const list = firstMemberwiseList(analysis, cls);
      if (list) throw new Refusal(`\`${cls.name}\` may be initialised as an aggregate`, placeOf(file.path, list));
    }
    const macro = file.summary.macros.find((each) => each.body.includes('{') && wordsOfMacro(each).includes(cls.name));
    if (macro)
      throw new Refusal(
        `the macro \`${macro.name}\` may initialise \`${cls.name}\` as an aggregate`,
        placeOf(file.path, macro),
      );
  }
}
