import {
  analysisOf,
  branchesAround,
  deduce,
  entitiesAtSites,
  isCopyOrMove,
  isSameClass,
  isTemplated,
  resolveArgument,
  typeIn,
  unknownType,
  type ClassEntity,
  type ClassType,
  type DeclaredEntity,
  type FunctionEntity,
  type Reference,
  type Type,
} from '../../../semantics';
import { Table } from '../../../index/keys';
import { entitiesMentioning } from '../../../usage/mentions';
import { isSameEntity } from '../../../usage/usages';
import { areDistinct } from '../../../usage/access/rights/actor';
import { argumentsOf } from '../../../usage/access/rights/uses';

/** A call, outside any template, that makes the compiler instantiate a function. */
export interface Instantiation {
  call: Reference;
  /** Replaces the template parameters in a type that is written in the function. */
  substitute(type: ClassType): ClassType;
}

function substitute(type: Type, levels: readonly (readonly (Type | undefined)[])[]): Type {
  if (type.kind === 'parameter') {
    const { depth, position, declaration } = type.entity;
    const given = declaration.pack ? undefined : levels[depth]?.[position];
    return given
      ? { ...given, const: !!given.const || type.const, reference: type.reference ?? given.reference }
      : unknownType;
  }
  if (type.kind === 'pointer') return { ...type, to: substitute(type.to, levels) };
  return 'args' in type ? { ...type, args: type.args.map((argument) => substitute(argument, levels)) } : type;
}

function instantiationBy(call: Reference, fn: FunctionEntity): Instantiation | undefined {
  const { targets, resolved, namingClass, syntax, scope, expression, within } = call;
  const target = targets.find((each) => isSameEntity(each, fn));
  if (target?.kind !== 'function' || !resolved || call.unevaluated || call.inMacro) return undefined;
  if (branchesAround(within.file, call.place).length > 0 || (call.form === 'name' && !call.call)) return undefined;
  const operands = !fn.owner && expression?.kind === 'binary' ? [expression.left] : [];
  const args = [...operands, ...argumentsOf(call)].map((item) => typeIn(analysisOf(within), item));
  const [first] = args;
  const rivals = targets.filter((each) => each !== target);
  const mayCopy = call.form === 'construct' || call.name === 'operator=';
  if (mayCopy && namingClass && first?.kind === 'class' && isSameClass(first.entity, namingClass.entity)) {
    if (!areDistinct(first, namingClass)) return undefined;
    if (!rivals.every((rival) => rival.kind === 'function' && isCopyOrMove(rival))) return undefined;
  } else if (rivals.length > 0) return undefined;

  const holder = fn.owner ?? fn.friendOf;
  const depth = holder?.scope.templateDepth ?? 0;
  const isPrimary = depth === 1 && namingClass?.entity === holder && !holder?.owner && !holder?.declaration.name?.args;
  if (depth > 0 && !isPrimary) return undefined;
  const given = (syntax?.args ?? []).map((argument) => resolveArgument(argument, scope));
  const levels = [...(depth > 0 ? [namingClass?.args ?? []] : []), deduce(target, given, { args })?.args ?? []];
  return { call, substitute: (type) => substitute(type, levels) as ClassType };
}

/** A call may go to an explicit specialisation instead, whose body is another. */
function hasSpecialisations(fn: FunctionEntity): boolean {
  const isExplicit = ({ name, declaration }: DeclaredEntity): boolean =>
    name === fn.name && declaration.templates?.at(-1)?.parameters.length === 0;
  const { keys } = fn.model.tables;
  const sites = fn.owner ? keys.sites(Table.qualified, fn.owner.name) : keys.sites(Table.named, fn.name);
  return entitiesAtSites(fn.model, sites).some(isExplicit);
}

/** The sure instantiations of a function among the code that names a class which it uses. */
export function* instantiationsOf(fn: FunctionEntity, used: ClassEntity): Iterable<Instantiation> {
  const { model } = fn;
  if (hasSpecialisations(fn)) return;
  for (const file of model.filesMentioning(used.name)) {
    if (!model.sees(file, fn.file)) continue;
    const callers = new Set([used.name, fn.name].flatMap((name) => entitiesMentioning(model, file, name)));
    for (const caller of callers) {
      if (isTemplated(caller) || caller.declaration.fromMacro) continue;
      for (const reference of analysisOf(caller).references) {
        const instantiation = instantiationBy(reference, fn);
        if (instantiation) yield instantiation;
      }
    }
  }
}
