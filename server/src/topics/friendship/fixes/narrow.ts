import { targetOfFriend } from '../../../usage/access/friend-targets';
import { friendName, grantorsOf } from '../../../usage/access/friendship';
import { needsOf } from '../../../usage/access/needs';
import {
  displayName,
  isConversion,
  isOutOfLine,
  isTemplated,
  lacksDefinition,
  primaryOf,
  templateParametersOf,
  type ClassEntity,
  type DeclaredEntity,
  type FriendEntity,
  type FunctionEntity,
} from '../../../semantics';
import type { Edit } from '../../../text/edit';
import { comparePlaces } from '../../../text/span';
import { Refusal } from '../../../editing/action';
import { isDeclaredAbove } from '../../../editing/includes';
import { replace } from '../../../editing/insertion';
import { eolAt, indentAt, startsLine } from '../../../editing/layout';
import { spellClass } from '../../../editing/names';
import { indented } from '../../../editing/sections';
import { declarator, styleOf } from '../../../editing/style';
import type { Doubt } from '../../../usage/doubt';
import { completeClient } from './complete-client';
import { underConditionsOf } from './grant/block';
import { checkReplaceable } from './grant/demands';
import { headText, referencesInHead, requalifyHead, signatureOf } from './grant/signature';

function functionBehind(part: DeclaredEntity, friend: FriendEntity): FunctionEntity {
  const { owner: grantor } = friend;
  const fn = part.kind === 'function' ? primaryOf(part) : undefined;
  if (!fn?.owner || isOutOfLine(fn)) {
    throw new Refusal(`\`${displayName(part)}\` may need the access outside any member function`, part.place);
  }
  const isOpen = ({ access, owner }: FunctionEntity | ClassEntity): boolean =>
    !owner || ((access === 'public' || grantorsOf(friend).includes(owner)) && isOpen(owner));
  if (!isOpen(fn)) throw new Refusal(`\`${displayName(fn)}\` is not accessible to \`${grantor.name}\``, fn.place);
  if (isConversion(fn)) throw new Refusal(`\`${displayName(fn)}\` is a conversion`, fn.place);
  if (
    templateParametersOf(fn).some((parameter) => parameter.declaration.default) ||
    (isTemplated(fn) && isTemplated(grantor))
  ) {
    throw new Refusal(`the template head of \`${displayName(fn)}\` cannot be repeated here`, fn.place);
  }
  return fn;
}

function declarationFor(fn: FunctionEntity, owner: ClassEntity, friend: FriendEntity): string[] {
  const { model, file, scope } = friend;
  const style = styleOf(model, file);
  const { templateHead, returns, parameters, qualifiers, suffix } = signatureOf(fn, requalifyHead(fn, scope));
  const secret = referencesInHead(fn)
    .flatMap(({ targets }) => targets)
    .find((each) => 'access' in each && each.access === 'protected');
  if (secret)
    throw new Refusal(`the declaration of \`${fn.name}\` names the protected \`${displayName(secret)}\``, fn.place);
  const qualified = `${spellClass(owner, scope, {}, 'type')}::${fn.name}`;
  // `Result ::B::f` would read as one name.
  const name = qualified.startsWith('::') && /[\w>]$/.test(returns) ? `(${qualified})` : qualified;
  const opening = `friend ${fn.declaration.constexpr ? 'constexpr ' : ''}${declarator(style, returns, name)}`;
  const list = [...parameters.map(({ asWritten }) => asWritten), ...(fn.declaration.variadic ? ['...'] : [])];
  const head = headText(opening, list, [qualifiers, suffix]);
  return underConditionsOf(fn, [...(templateHead ? [templateHead] : []), `${head};`]);
}

export function narrowingEdits(friend: FriendEntity, inBatch?: boolean): Edit[] {
  const { file, declaration, owner: grantor, place } = friend;
  const { classes, parts, doubts } = targetOfFriend(friend);
  // A function that is defined elsewhere may need the access.
  const isAbout = (doubt: Doubt, part: DeclaredEntity): boolean =>
    part.kind === 'function' && lacksDefinition(part) && comparePlaces(part.place, doubt.place) === 0;
  checkReplaceable(friend, (doubt) => parts.some((part) => isAbout(doubt, part)));
  const [client, other] = classes;
  if (!client || isTemplated(client)) throw new Refusal(`\`${friendName(friend)}\` is not a plain class`, place);
  if (other) throw new Refusal(`\`${friendName(friend)}\` has a second definition`, other.place);
  if (declaration.shared) throw new Refusal(`\`${friendName(friend)}\` is declared together with other friends`, place);
  // A function that may need the access keeps it.
  const users = parts.filter((part) => {
    const needs = needsOf(grantor, [part]);
    return needs.uses.length + needs.doubts.length > 0 || doubts.some((doubt) => isAbout(doubt, part));
  });
  const functions = [...new Set(users.map((part) => functionBehind(part, friend)))];
  if (functions.length === 0) throw new Refusal('it uses no non-public member, so it can simply be removed', place);
  const preparations = completeClient(client, friend, inBatch);
  const late = functions.find((fn) => preparations.length === 0 && !isDeclaredAbove(fn, file, declaration));
  if (late) throw new Refusal(`\`${displayName(late)}\` is declared after the friend declaration`, late.place);
  const lines = functions
    .sort((a, b) => comparePlaces(a.place, b.place))
    .flatMap((fn) => declarationFor(fn, fn.owner ?? client, friend));
  const eol = eolAt(file, declaration.start);
  const text = indented(lines, indentAt(file, declaration.start)).join(eol);
  const opensWithDirective = text.startsWith('#') && !startsLine(file, declaration.start);
  return [
    ...preparations,
    replace(
      file,
      declaration,
      (opensWithDirective ? eol : '') + text.trimStart() + (text.endsWith('#endif') ? eol : ''),
    ),
  ];
}
