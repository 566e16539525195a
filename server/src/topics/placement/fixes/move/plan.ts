import {
  ancestorsOf,
  cachedIn,
  compareParameters,
  declarationsOf,
  definitionsOf,
  displayName,
  isConstructor,
  isDestructor,
  isOperator,
  isTemplated,
  isVirtual,
  namespaceOf,
  outOfLineMembersOf,
  overloadsIn,
  parameterTypesOf,
  resolveType,
  scopeOfBlock,
  templateParametersOf,
  unreadPartOf,
  variantsOf,
  type ClassEntity,
  type FunctionEntity,
  type NamespaceEntity,
  type Scope,
} from '../../../../semantics';
import { callersOf, type Callers } from '../../../../usage/calls/callers';
import { unspelledUseOf } from '../../../../usage/calls/protocols';
import type { Doubt } from '../../../../usage/doubt';
import { privilegesNeededBy } from '../../placement';
import type { SourceFile } from '../../../../index/source-file';
import { placeOf } from '../../../../text/span';
import { Refusal } from '../../../../editing/action';
import { outermostClass } from '../../../../editing/insertion';
import { objectName, requireEditable } from '../explicit-object';
import { requireKnownBases } from '../library-bases';
import { namesForObject } from '../object-names';
import { tokensIn } from '../source-text';

/** What every step of one move needs to know. */
export interface Move extends Callers {
  cls: ClassEntity;
  name: string;
  /** The overloads that move, as declared in the class. */
  functions: FunctionEntity[];
  /** Those, and their definitions outside the class. */
  declarations: FunctionEntity[];
  /** The class at namespace scope after which they go. */
  outer: ClassEntity;
  home: NamespaceEntity;
  /** The scope in which they will stand. */
  scope: Scope;
  /** The name of the new parameter. */
  self: string;
  inBatch?: boolean;
}

export function refuse({ reason, place }: Doubt): never {
  throw new Refusal(reason, place);
}

/** The uses of non-public members that keep a function in its class. A private function may call itself. */
function privateUsesOf(fn: FunctionEntity) {
  return privilegesNeededBy(fn).uses.filter(({ member }) => member !== fn);
}

export function canLeaveClass(fn: FunctionEntity): boolean {
  const { static: isStatic, qt, fromMacro, defaulted } = fn.declaration;
  if (isStatic || qt || fromMacro || defaulted || isConstructor(fn) || isDestructor(fn) || isOperator(fn)) return false;
  return !isVirtual(fn) && privateUsesOf(fn).length === 0;
}

/** All overloads if all can leave. Otherwise those that differ from `fn` only in their qualifiers. */
function overloadsToMove(fn: FunctionEntity, cls: ClassEntity): FunctionEntity[] {
  const all = overloadsIn(cls, fn.name);
  const isAlike = (other: FunctionEntity): boolean => canLeaveClass(other) && other.access === fn.access;
  if (all.every(isAlike)) return all;
  const twins = all.filter((other) => other === fn || compareParameters(fn, other) !== 'different');
  const stays = twins.find((twin) => !isAlike(twin));
  if (stays) throw new Refusal(`this overload of \`${fn.name}\` must stay a member`, stays.place);
  return twins;
}

/** For each class key of a file, the linkages and `export`s that apply, outermost first. The summary leaves them out. */
const linkagesIn = cachedIn((_model, file: SourceFile) => {
  const linkages = new Map<number, string[]>();
  const blocks: string[][] = [[]];
  for (const { text, kind, start, inDirective } of tokensIn(file, { start: 0, end: file.text.length })) {
    if (inDirective) continue;
    if (text === '{') blocks.push([]);
    else if (text === '}') blocks.splice(-2, 2, []);
    else if (text === ';') blocks.splice(-1, 1, []);
    else if (kind === 'string' || text === 'export') blocks.at(-1)?.push(text);
    else if (text === 'class' || text === 'struct' || text === 'union') linkages.set(start, blocks.flat());
  }
  return linkages;
});

function checkClass(cls: ClassEntity, outer: ClassEntity): void {
  const name = displayName(cls);
  for (let around: ClassEntity | undefined = cls; around; around = around.owner) {
    const [unread] = [around, ...ancestorsOf(around)].flatMap((each) => unreadPartOf(each) ?? []);
    if (unread) throw new Refusal(`not all members of \`${displayName(around)}\` could be read`, unread);
    const variant = variantsOf(around)[1];
    if (variant)
      throw new Refusal(`\`${displayName(around)}\` has another definition or a specialisation`, variant.place);
    if (around.owner && around.access !== 'public')
      throw new Refusal(`\`${displayName(around)}\` is not public, so a non-member cannot name it`, around.place);
  }
  if (cls.owner && isTemplated(cls.owner))
    throw new Refusal(`a call could not deduce the template arguments around the nested class \`${name}\``, cls.place);
  if (outer.declaration.fromMacro) throw new Refusal(`a macro defines \`${name}\``, cls.place);
  if (outer.scope.block.path !== namespaceOf(cls).path)
    throw new Refusal(`\`${name}\` is defined outside its namespace`, cls.place);
  const linkages = linkagesIn(outer.model, outer.file).get(outer.declaration.keyAt) ?? [];
  if (linkages.includes('export'))
    throw new Refusal(`\`${name}\` is exported from a module, and the non-member would not be`, cls.place);
  if (linkages.findLast((each) => each !== 'export') === '"C"')
    throw new Refusal(`\`${name}\` stands in an \`extern "C"\` block`, cls.place);
}

function checkFunction(fn: FunctionEntity, cls: ClassEntity): void {
  const { name, declaration } = fn;
  if (definitionsOf(fn).length === 0 && !declaration.deleted)
    throw new Refusal(`\`${name}\` has no definition in the workspace`, fn.place);
  const doubt = privilegesNeededBy(fn).doubts.find(({ member }) => member !== fn);
  if (doubt) throw new Refusal(`\`${name}\` may need non-public access: ${doubt.reason}`, doubt.place);
  const [first] = declaration.parameters;
  if (first?.explicitObject && resolveType(first.type, fn.scope).kind !== 'class')
    throw new Refusal(`as a non-member, \`${name}\` would accept an object of any type`, fn.place);
  if (parameterTypesOf(fn).length !== declaration.parameters.length && isTemplated(cls))
    throw new Refusal(`\`${name}\` has an explicit object parameter in a class template`, fn.place);
  for (const each of declarationsOf(fn)) {
    requireEditable(each, cls);
    const heads = each.declaration.templates ?? [];
    if (heads.some(({ parameters }) => parameters.length === 0))
      throw new Refusal(`\`${name}\` has an explicit specialisation`, each.place);
    const isTemplate = isTemplated(cls) || templateParametersOf(fn).length > 0;
    if (isTemplate && each.file !== fn.file && !fn.model.sees(fn.file, each.file))
      throw new Refusal(
        `the template \`${name}\` is defined in another file, so it relies on explicit instantiation`,
        each.place,
      );
  }
}

/** The text moves to the end of the class, past any directive that changes a macro which it uses. */
function checkDirectives({ file, declaration, name }: FunctionEntity, outer: ClassEntity): void {
  const words = new Set(tokensIn(file, declaration).map(({ text }) => text));
  const tokens = tokensIn(file, outer.declaration);
  const changed = tokens.find(
    ({ text, inDirective }, at) =>
      inDirective && words.has(text) && /^(define|undef)$/.test(tokens[at - 1]?.text ?? ''),
  );
  if (changed)
    throw new Refusal(
      `\`${name}\` uses \`${changed.text}\`, which the class defines or undefines`,
      placeOf(file.path, changed),
    );
}

/** Checks everything about the functions themselves and finds their uses. */
export function planMove(fn: FunctionEntity, cls: ClassEntity): Move {
  const outer = outermostClass(cls) ?? cls;
  checkClass(cls, outer);
  const functions = overloadsToMove(fn, cls);
  for (const each of functions) {
    requireKnownBases(each, cls);
    checkFunction(each, cls);
    checkDirectives(each, outer);
  }
  const known = overloadsIn(cls, fn.name).flatMap(declarationsOf);
  const unmatched = outOfLineMembersOf(cls).find(
    (member) => member.name === fn.name && !known.some((each) => each === member),
  );
  if (unmatched) throw new Refusal(`it is not certain which \`${fn.name}\` this defines`, unmatched.place);
  const callers = callersOf(cls, functions);
  const doubt = callers.doubt ?? unspelledUseOf(fn);
  if (doubt) refuse(doubt);
  const declarations = functions.flatMap(declarationsOf);
  return {
    ...callers,
    cls,
    name: fn.name,
    functions,
    declarations,
    outer,
    home: namespaceOf(cls),
    scope: scopeOfBlock(cls.model, outer.scope.block),
    self: objectName(declarations, cls, namesForObject(cls)),
  };
}
