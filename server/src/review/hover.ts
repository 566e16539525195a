import { countUses, friendPlace, friendshipOf, isHiddenFriend, usesByMember } from '../usage/access/friendship';
import {
  displayName,
  entityAround,
  fieldsOf,
  friendsOf,
  isDefinedClass,
  parameterTypesOf,
  someComponent,
  type ClassEntity,
  type FriendEntity,
  type FunctionEntity,
  type Model,
} from '../semantics';
import { distinctFunctions, exposureOf, nonMembersOf } from '../topics/placement/interface';
import { placementOf, privilegesNeededBy, type Placement } from '../topics/placement/placement';
import type { SourceFile } from '../index/source-file';
import { counted, listOf } from '../text/prose';
import { touches, type Place } from '../text/span';
import { atMost, codeLink, inlines, joined } from './prose';
import { friendView } from './report';
import type { HoverView, Inline } from './views';

type Blocks = HoverView['blocks'];

function lineLink(model: Model, link: Place): Inline {
  const line = (model.file(link.path)?.lines.positionAt(link.start).line ?? 0) + 1;
  return { text: `${link.path.slice(link.path.lastIndexOf('/') + 1)}:${line}`, link };
}

function friendBlocks(friend: FriendEntity): Blocks {
  const { model, owner } = friend;
  const { name, verdict, uses, doubts } = friendView(friend);
  const { used, total } = countUses(friendshipOf(friend));
  const figure = `uses ${used} of ${counted(total, 'non-public member')}`;
  const grantor = displayName(owner);
  const headline =
    verdict === 'unknown'
      ? inlines(
          `Whether \`${name}\` uses any of the ${counted(total, 'non-public member')} of \`${grantor}\` is unknown.`,
        )
      : [...inlines(`\`${name}\` `), { text: figure, style: 'strong' as const }, ...inlines(` of \`${grantor}\`.`)];
  const blocks: Blocks = [{ paragraph: headline }];
  const links = (places: Place[]): Inline[][] => [
    ...new Map(places.map((place) => lineLink(model, place)).map((link) => [link.text, [link]])).values(),
  ];
  const items = uses.map(({ member, places }): Inline[] => [
    { text: member, style: 'code' },
    { text: ': ' },
    ...joined(atMost(4, links(places))),
  ]);
  if (items.length > 0) blocks.push({ list: atMost(15, items) });
  if (verdict === 'unused' && isHiddenFriend(friend)) {
    blocks.push({
      paragraph: inlines('It is a hidden friend: the declaration serves lookup, so it is fine without access.'),
    });
  }
  if (doubts.length > 0) {
    const reasons = doubts.map(({ reason, place }) => [
      ...inlines(`${reason} (`),
      lineLink(model, place),
      { text: ')' },
    ]);
    blocks.push(
      { paragraph: inlines(verdict === 'used' ? 'It may use more, since:' : 'What could not be seen:') },
      { list: atMost(4, reasons) },
    );
  }
  return blocks;
}

function reasonFor(fn: FunctionEntity, placement: Placement): string {
  if (placement.home === 'unknown') return `${placement.doubt.reason}.`;
  const needed = listOf([...usesByMember(privilegesNeededBy(fn)).keys()]) || 'members';
  const access =
    placement.home === 'friend'
      ? `It needs ${needed}, so it must be a friend.`
      : 'The public interface is enough for it.';
  switch (placement.because) {
    case 'virtual':
      return 'it is virtual, and only members can be.';
    case 'language':
      return 'the language requires it of constructors, destructors, conversions and some operators.';
    case 'access':
      return `it needs the non-public ${needed}.`;
    case 'stream':
      return `a stream operator takes the stream as its left operand. ${access}`;
    case 'symmetry':
      return `only a non-member lets the left operand convert as the right one does. ${access}`;
    case 'public-interface':
      return "the public interface can express it, so it belongs in the class's namespace and adds no exposure.";
  }
}

function placementBlocks(fn: FunctionEntity): Blocks {
  const placement = placementOf(fn);
  const homes = { member: 'a member', friend: 'a non-member friend', 'non-member': 'a non-member' };
  const verdict: Inline[] =
    placement.home === 'unknown'
      ? inlines(`Meyers' algorithm cannot place \`${fn.name}\``)
      : [...inlines(`Meyers' algorithm makes \`${fn.name}\` `), { text: homes[placement.home], style: 'strong' }];
  return [{ paragraph: [...verdict, ...inlines(`: ${reasonFor(fn, placement)}`)] }];
}

function exposureSentence(cls: ClassEntity): Inline[] {
  const name = displayName(cls);
  if (fieldsOf(cls).every(({ access }) => access === 'public')) return inlines(`\`${name}\` has no private data.`);
  const { canTouch, doTouch, undecided, unseenFriends } = exposureOf(cls);
  const unseen = [
    ...(undecided > 0 ? [` Another ${undecided} could not be seen in full.`] : []),
    ...(unseenFriends > 0 ? [` Not counted: ${counted(unseenFriends, 'friend')} whose definition was not found.`] : []),
  ];
  return [
    { text: counted(canTouch, 'function'), style: 'strong' },
    ...inlines(` can touch the private data of \`${name}\`, and `),
    { text: `${doTouch} ${doTouch === 1 ? 'does' : 'do'}`, style: 'strong' },
    { text: `.${unseen.join('')}` },
  ];
}

function classBlocks(cls: ClassEntity): Blocks {
  const blocks: Blocks = [{ paragraph: exposureSentence(cls) }];
  const friends = friendsOf(cls)
    .map(friendView)
    .map(({ name, place, verdict }) => [codeLink(name, place), { text: ` (${verdict})` }]);
  if (friends.length > 0) blocks.push({ paragraph: [{ text: 'Friends: ' }, ...joined(atMost(8, friends))] });
  const published = nonMembersOf(cls).filter(({ file }) => file.isHeader || file === cls.file);
  const nonMembers = distinctFunctions(published).map(({ name, place }) => [codeLink(name, place)]);
  if (nonMembers.length > 0)
    blocks.push({ paragraph: [{ text: 'Non-member functions: ' }, ...joined(atMost(12, nonMembers))] });
  return blocks;
}

/** Placement is a question only for functions that have to do with a class. */
function concernsAClass(fn: FunctionEntity): boolean {
  return !!fn.owner || parameterTypesOf(fn).some((type) => someComponent(type, ({ kind }) => kind === 'class'));
}

/** Speaks on declarations only: what a name means where it is used is the business of the user's C++ extension. */
export function hoverAt(model: Model, file: SourceFile, offset: number): HoverView | undefined {
  const entity = file.isCpp ? entityAround(model, file, offset) : undefined;
  if (entity?.kind === 'friend') {
    const { keywordAt, end } = entity.declaration;
    const span = { start: keywordAt, end: friendPlace(entity).end };
    const isOnIt = touches({ start: entity.declaration.start, end: entity.function ? span.end : end }, offset);
    const placement =
      entity.function && !entity.function.declaration.name.qualifier ? placementBlocks(entity.function) : [];
    return isOnIt ? { span, blocks: [...friendBlocks(entity), ...placement] } : undefined;
  }
  if (!entity || entity.name === '' || !touches(entity.place, offset)) return undefined;
  const span = { start: entity.place.start, end: entity.place.end };
  if (isDefinedClass(entity)) return { span, blocks: classBlocks(entity) };
  return entity.kind === 'function' && concernsAClass(entity) ? { span, blocks: placementBlocks(entity) } : undefined;
}
