import { Refusal, type Action } from '../../../editing/action';
import { replace } from '../../../editing/insertion';
import { textAt } from '../../../editing/layout';
import { spellType, spellWrittenType } from '../../../editing/types';
import {
  classType,
  describeType,
  isInstanceMember,
  parameterTypesOf,
  returnTypeOf,
  unknownType,
  type FunctionEntity,
} from '../../../semantics';
import { extentOf, type TypeSyntax } from '../../../summary/names';
import { placeOf } from '../../../text/span';
import type { AmbiguousAddress } from '../rules/member-pointer-ambiguous';

export const chooseOverloadTitle = 'Choose the overload';

function qualifiersOf({ declaration }: FunctionEntity): string {
  return [declaration.const && 'const', declaration.volatile && 'volatile', declaration.refQualifier]
    .map((word) => (word ? ` ${word}` : ''))
    .join('');
}

/** One `static_cast` for each overload. None is safe to apply unasked, since only the author knows which was meant. */
export function chooseOverload({ expression, name, overloads, scope }: AmbiguousAddress): Action[] {
  const { file } = scope;
  const place = placeOf(file.path, expression);
  const choices = overloads.filter(({ declaration }) => !declaration.deleted && !declaration.templates);
  return choices.map((fn) => ({
    title: `${chooseOverloadTitle} \`${fn.name}(${parameterTypesOf(fn).map(describeType).join(', ')})${qualifiersOf(fn)}\``,
    safe: false,
    manual: true,
    intent: { rewrites: [place] },
    edits() {
      const { owner, access, declaration } = fn;
      const { qualifier } = name.name;
      if (!owner || !qualifier) throw new Refusal('the function is no member', place);
      if (access !== 'public' && scope.enclosingClass !== owner)
        throw new Refusal(`this overload is ${access}`, fn.place);
      if (declaration.parameters[0]?.explicitObject)
        throw new Refusal('this overload has an explicit object parameter', fn.place);
      const spell = (syntax: TypeSyntax | undefined, type = unknownType): string =>
        syntax ? spellWrittenType(fn, syntax, type, scope, place) : spellType(type, scope, place);
      const parameters = [
        ...declaration.parameters.map(({ type }, at) => spell(type, parameterTypesOf(fn)[at])),
        ...(declaration.variadic ? ['...'] : []),
      ];
      const holder =
        owner.scope.templateDepth > 0 || qualifier.text === owner.name
          ? textAt(file, extentOf(qualifier))
          : spellType(classType(owner), scope, place);
      const pointer = isInstanceMember(fn) ? `${holder}::*` : '*';
      const type = `${spell(declaration.returns, returnTypeOf(fn))} (${pointer})(${parameters.join(', ')})${qualifiersOf(fn)}`;
      return [replace(file, expression, `static_cast<${type}>(${textAt(file, expression)})`)];
    },
  }));
}
