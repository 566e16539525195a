import type { SourceFile } from '../../index/source-file';
import { groupBy } from '../../index/multimap';
import {
  analysisOf,
  descendantsOf,
  friendsOf,
  isOrDerivesFrom,
  partsOfClass,
  type ClassEntity,
  type DeclaredEntity,
  type MemberEntity,
  type Model,
  type Reference,
} from '../../semantics';
import type { Span } from '../../text/span';
import { targetOfFriend } from '../../usage/access/friend-targets';
import { entitiesMentioning } from '../../usage/mentions';
import type { Changes } from './changes';
import { keyOf } from './identity';
import { entitiesNear, meetingAny, type Trial } from './trial';

/** The words by which code uses a declaration. What is used without a name is looked for where its class is named. */
function wordsFor({ name, owner }: MemberEntity): string[] {
  const symbol = /^operator([^\w\s([]+)$/.exec(name)?.[1];
  if (symbol) return [name, symbol, ...(symbol === '==' ? ['!='] : [])];
  return owner && /^(~|operator\b)/.test(name) ? [owner.name] : [name];
}

/** Whether a use of a changed name is surely about something else: a local, or a member of an unrelated class. */
function isAloof({ targets, namingClass, resolved, syntax, expression }: Reference, owners: ClassEntity[]): boolean {
  if (targets[0]?.kind === 'local') return true;
  if (!resolved || !(syntax?.qualifier ?? expression?.kind === 'member')) return false;
  if (!namingClass) return expression?.kind === 'member';
  return !owners.some((owner) => isOrDerivesFrom(namingClass.entity, owner));
}

function usersOf(model: Model, changed: readonly MemberEntity[], owners: ClassEntity[]): DeclaredEntity[] {
  const [first] = changed;
  if (!first) return [];
  const words = [...new Set(changed.flatMap(wordsFor))];
  const homes = [...new Set(changed.flatMap(({ file }) => model.file(file.path) ?? []))];
  const isPlain = words.length === 1 && words[0] === first.name;
  const files = words.length > 1 ? model.files() : model.filesMentioning(words[0] ?? '');
  const mayBeAffected = (entity: DeclaredEntity): boolean =>
    !isPlain ||
    changed.some(({ kind, owner, name }) => kind === 'class' || owner?.name === name) ||
    analysisOf(entity).references.some((use) => use.name === first.name && !isAloof(use, owners));
  return files
    .filter((file) => homes.some((home) => model.sees(file, home) || model.sees(home, file)))
    .flatMap((file) => entitiesMentioning(model, file, ...words))
    .filter(mayBeAffected);
}

/** The code that draws rights or names from a declaration without spelling it. */
function dependentsOf(entity: MemberEntity): readonly DeclaredEntity[] {
  if (entity.kind === 'friend') return targetOfFriend(entity).parts;
  if (entity.kind !== 'class') return [];
  return [...[entity, ...descendantsOf(entity)].flatMap(partsOfClass), ...friendsOf(entity).flatMap(dependentsOf)];
}

function meeting(model: Model, file: SourceFile, spans: readonly Span[]): DeclaredEntity[] {
  const meets = meetingAny(spans);
  return entitiesNear(model, file, spans).filter(({ declaration }) => meets(declaration.start, declaration.end));
}

/** The declarations whose code an edit could affect, in the old model and in the new. */
export interface Reach {
  before: DeclaredEntity[];
  after: DeclaredEntity[];
}

export function reachOf(trial: Trial, changes: Changes): Reach {
  const { before, after, files } = trial;
  const editsIn = (file: SourceFile): Span[] => trial.shiftOf(file.path).landings.map(({ edit }) => edit);
  const edited = files.flatMap((file) => meeting(before, file.before, editsIn(file.before)));
  const classes = groupBy(
    edited.filter((entity) => entity.kind === 'class'),
    keyOf,
  );
  const changed = [...changes.departed, ...changes.arrived].filter(({ name }) => changes.names.has(name));
  const users = [...groupBy(changed, ({ name }) => name).values()].flatMap((namesakes) => {
    const owners = namesakes.flatMap(({ owner }) => (owner ? classes.get(keyOf(owner)) : []));
    return usersOf(before, namesakes, owners);
  });
  const old = [...new Set([...edited, ...users, ...changes.departed.flatMap(dependentsOf)])];

  const counterparts = [...groupBy(old, ({ file }) => file).values()].flatMap((entities) => {
    const path = entities[0]?.file.path ?? '';
    const [file, shift] = [after.file(path), trial.shiftOf(path)];
    const spans = entities.flatMap(({ declaration }) => shift.widened(declaration) ?? []);
    const starts = new Set(entities.map(({ place }) => shift.forward(place.start)));
    return file ? entitiesNear(after, file, spans).filter(({ place }) => starts.has(place.start)) : [];
  });
  const written = files.flatMap((file) => meeting(after, file.after, file.shift.landings));
  return { before: old, after: [...new Set([...written, ...counterparts])] };
}
