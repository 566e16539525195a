import { countUses, friendPlace, friendshipOf } from '../usage/access/friendship';
import {
  displayName,
  entityAround,
  fieldsOf,
  friendsOf,
  isDefinedClass,
  type ClassEntity,
  type FriendEntity,
  type Model,
} from '../semantics';
import { comparatorNoteAt } from '../topics/callables/verdicts';
import { distinctFunctions, exposureOf, nonMembersOf } from '../topics/placement/interface';
import type { SourceFile } from '../index/source-file';
import { counted } from '../text/prose';
import { touches, type Place } from '../text/span';
import { atMost, codeLink, inlines, joined } from './prose';
import { friendView } from './report';
import { standingOf } from './standing';
import type { FriendView, HoverView, Inline } from './views';

type Blocks = HoverView['blocks'];

function lineLink(model: Model, link: Place): Inline {
  const line = (model.file(link.path)?.lines.positionAt(link.start).line ?? 0) + 1;
  return { text: `${link.path.slice(link.path.lastIndexOf('/') + 1)}:${line}`, link };
}

const memberName = ({ member, isConstructor }: FriendView['uses'][number]): Inline[] =>
  inlines(isConstructor ? `the constructor of \`${member}\`` : `\`${member}\``);

function useBlocks(model: Model, { uses }: FriendView): Blocks {
  if (uses.length === 0) return [];
  const links = (places: Place[]): Inline[][] => [
    ...new Map(places.map((place) => lineLink(model, place)).map((link) => [link.text, [link]])).values(),
  ];
  const items = uses.map((use) => [...memberName(use), { text: ': ' }, ...joined(atMost(3, links(use.places)))]);
  return [{ list: atMost(8, items) }];
}

/** Each member is a link to its first use. */
function usesInBrief(friend: FriendEntity, { uses }: FriendView): Inline[] {
  const { used, total } = countUses(friendshipOf(friend));
  const names = uses.map((use) => memberName(use).map((run) => (run.style ? { ...run, link: use.places[0] } : run)));
  return [{ text: `Uses ${used} of ${total}: ` }, ...joined(atMost(5, names))];
}

function headline(friend: FriendEntity, view: FriendView): Inline[] {
  const { used, total } = countUses(friendshipOf(friend));
  const [name, grantor, members] = [view.name, displayName(friend.owner), counted(total, 'non-public member')];
  const standing = standingOf(view);
  if (standing === 'unknown')
    return inlines(`Whether \`${name}\` uses any of the ${members} of \`${grantor}\` is unknown:`);
  if (standing === 'hidden')
    return inlines(`\`${name}\` is a hidden friend: it needs no access, and is declared here for lookup.`);
  if (standing === 'used' && used === 0) return inlines(`\`${name}\` needs its access to \`${grantor}\`.`);
  return [
    ...inlines(`\`${name}\` `),
    { text: `uses ${used} of ${members}`, style: 'strong' },
    ...inlines(` of \`${grantor}\`.`),
  ];
}

function friendBlocks(friend: FriendEntity, isBrief: boolean): Blocks {
  const view = friendView(friend);
  if (isBrief) return view.uses.length > 0 ? [{ paragraph: usesInBrief(friend, view) }] : [];
  const reasons = view.doubts.map(({ reason, place }) => [
    ...inlines(`${reason} (`),
    lineLink(friend.model, place),
    { text: ')' },
  ]);
  const lead = view.verdict === 'used' && reasons.length > 0 ? [{ paragraph: inlines('It may use more, since:') }] : [];
  const doubts = reasons.length > 0 ? [{ list: atMost(2, reasons) }] : [];
  return [{ paragraph: headline(friend, view) }, ...useBlocks(friend.model, view), ...lead, ...doubts];
}

function exposureSentence(cls: ClassEntity): Inline[] {
  const name = displayName(cls);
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
  const hasPrivateData = fieldsOf(cls).some(({ access }) => access !== 'public');
  const blocks: Blocks = hasPrivateData ? [{ paragraph: exposureSentence(cls) }] : [];
  const friends = friendsOf(cls)
    .map(friendView)
    .sort((a, b) => Number(standingOf(b) === 'unused') - Number(standingOf(a) === 'unused'))
    .map((view) => [codeLink(view.name, view.place), { text: ` (${standingOf(view)})` }]);
  if (friends.length > 0) blocks.push({ paragraph: [{ text: 'Friends: ' }, ...joined(atMost(8, friends))] });
  const published = nonMembersOf(cls).filter(({ file }) => file.isHeader || file === cls.file);
  const nonMembers = distinctFunctions(published).map(({ name, place }) => [codeLink(name, place)]);
  if (nonMembers.length > 0)
    blocks.push({ paragraph: [{ text: 'Non-member functions: ' }, ...joined(atMost(12, nonMembers))] });
  return blocks;
}

/**
 * Speaks on the declarations of friends and classes only: the rest is the business of the user's C++ extension.
 * Beside a finding it is brief, and leaves out what the finding says.
 */
export function hoverAt(model: Model, file: SourceFile, offset: number, isBrief = false): HoverView | undefined {
  const entity = file.isCpp ? entityAround(model, file, offset) : undefined;
  if (entity?.kind === 'friend') {
    const { start, keywordAt, end } = entity.declaration;
    const span = { start: keywordAt, end: friendPlace(entity).end };
    if (!touches({ start, end: entity.function ? span.end : end }, offset)) return undefined;
    return { span, blocks: friendBlocks(entity, isBrief), graphOf: entity.owner.place };
  }
  if (!entity || entity.name === '' || !touches(entity.place, offset) || !isDefinedClass(entity)) return undefined;
  const span = { start: entity.place.start, end: entity.place.end };
  const graphOf = friendsOf(entity).length > 0 ? entity.place : undefined;
  const blocks = isBrief ? [] : classBlocks(entity);
  return blocks.length > 0 || graphOf ? { span, blocks, graphOf } : undefined;
}

/** How a comparator orders, and whether it keeps the laws of orderings. This searches the workspace for a use. */
export function comparatorHoverAt(model: Model, file: SourceFile, offset: number): HoverView | undefined {
  const note = comparatorNoteAt(model, file, offset);
  if (!note) return undefined;
  const links = note.places.map(({ text, place }) => [...inlines(`${text} at `), lineLink(model, place)]);
  const blocks = [inlines(note.sentences.join(' ')), ...(links.length > 0 ? [joined(links, ' · ')] : [])];
  return { span: note.span, blocks: blocks.map((paragraph) => ({ paragraph })) };
}
