import { groupBy, type MultiMap } from '../../index/multimap';
import {
  basesOf,
  declaredInNamespace,
  enumeratorsOf,
  existsAt,
  isConstructor,
  isOutOfLine,
  memberTableOf,
  namespaceOf,
  qualifiedName,
  resolveType,
  type DeclaredEntity,
  type Entity,
  type MemberEntity,
} from '../../semantics';
import { Refusal } from '../action';
import { keyOf, parameterKeys, typeKey } from './identity';
import { entitiesNear, type Trial } from './trial';

/** What a declaration makes known: for a friend function that is the function, for an enum also its enumerators. */
function declaredBy(entity: DeclaredEntity): MemberEntity[] {
  if (entity.kind === 'friend') return entity.function ? [entity, entity.function] : [entity];
  if (entity.kind === 'enum') return [entity, ...enumeratorsOf(entity)];
  return entity.kind === 'other' || (entity.kind === 'function' && isOutOfLine(entity)) ? [] : [entity];
}

function detailsOf(entity: MemberEntity): unknown[] {
  switch (entity.kind) {
    case 'function': {
      const { returns, parameters, static: isStatic, explicit, deleted } = entity.declaration;
      const defaults = parameters.filter((parameter) => parameter.default).length;
      const result = returns && typeKey(resolveType(returns, entity.scope));
      return [result, isStatic, explicit, deleted, defaults, !!entity.friendOf];
    }
    case 'variable':
    case 'alias':
      return [typeKey(resolveType(entity.declaration.type, entity.scope))];
    case 'class':
      return basesOf(entity).map(({ type, specifier }) => `${specifier.access} ${typeKey(type)}`);
    case 'friend':
      return [entity.function && keyOf(entity.function)];
    default:
      return [];
  }
}

/** All that code elsewhere can tell of a declaration. Outside a class, that includes where it stands in the new text. */
function faceOf(entity: MemberEntity, offset: number | undefined): string {
  const access = entity.kind === 'friend' ? '' : entity.access;
  return [entity.file.path, entity.owner ? '' : offset, keyOf(entity), access, ...detailsOf(entity)].join('|');
}

function without(
  all: readonly MemberEntity[],
  others: readonly MemberEntity[],
  key: (entity: MemberEntity) => string,
): MemberEntity[] {
  const known = new Set(others.map(key));
  return all.filter((entity) => !known.has(key(entity)));
}

function holdsInOrder(all: readonly string[], wanted: readonly string[]): boolean {
  let found = 0;
  for (const each of all) if (each === wanted[found]) found++;
  return found >= wanted.length;
}

/** How an edit changes what is declared. */
export class Changes {
  /** Declarations of the old model that go or change. */
  readonly departed: MemberEntity[];
  /** Declarations of the new model that come or have changed. */
  readonly arrived: MemberEntity[];
  /** Those of `arrived` that were not declared there in any form, by name. */
  private readonly added: MultiMap<string, MemberEntity>;
  readonly names: ReadonlySet<string>;
  /** The names that the edited declarations had, and have no longer. */
  readonly removedNames: ReadonlySet<string>;
  private readonly redeclaredKeys: ReadonlySet<string>;
  private readonly addedKeys: ReadonlySet<string>;
  private readonly removedKeys: ReadonlySet<string>;

  constructor(trial: Trial) {
    const { before, after, files } = trial;
    const face = (entity: MemberEntity): string => {
      const { path, start } = entity.place;
      return faceOf(entity, entity.model === after ? start : trial.shiftOf(path).forward(start));
    };
    const old = files
      .flatMap(({ before: file, shift }) =>
        entitiesNear(
          before,
          file,
          shift.landings.map(({ edit }) => edit),
        ),
      )
      .flatMap(declaredBy);
    const now = files.flatMap((file) => entitiesNear(after, file.after, file.shift.landings)).flatMap(declaredBy);
    this.departed = without(old, now, face);
    this.arrived = without(now, old, face);
    const added = without(this.arrived, old, keyOf).filter(({ kind }) => kind !== 'friend');
    this.added = groupBy(added, ({ name }) => name);
    this.addedKeys = new Set(added.map(keyOf));
    this.redeclaredKeys = new Set(without(this.arrived, [...added, ...this.departed], keyOf).map(keyOf));
    this.removedNames = new Set(without(this.departed, now, ({ name }) => name).map(({ name }) => name));
    this.removedKeys = new Set(without(this.departed, now, keyOf).map(keyOf));
    this.names = new Set(
      [...this.departed, ...this.arrived].flatMap(({ kind, name }) => (kind === 'friend' || name === '' ? [] : name)),
    );
  }

  addedNamed(name: string): readonly MemberEntity[] {
    return this.added.get(name);
  }

  isAdded(entity: Entity): boolean {
    return this.added.has(entity.name) && this.addedKeys.has(keyOf(entity));
  }

  /** Whether it was there before, and all that the edit does with it is to declare it once more. */
  isRedeclared(entity: Entity): boolean {
    return this.redeclaredKeys.has(keyOf(entity));
  }

  /** Whether a new declaration takes the place of one that is gone: it has its name and, if any has, its parameters. */
  succeeds(heir: Entity, old: Entity): boolean {
    if (heir.name !== old.name || !this.removedKeys.has(keyOf(old)) || !this.isAdded(heir)) return false;
    if (old.kind !== 'function') return true;
    const inherits = (each: Entity): boolean =>
      each.kind === 'function' && each.name === old.name && holdsInOrder(parameterKeys(each), parameterKeys(old));
    return inherits(heir) || !this.addedNamed(old.name).some(inherits);
  }
}

function clashes(a: MemberEntity, b: MemberEntity): boolean {
  const isConditional = !existsAt(a, b.file, b.place) && !existsAt(b, a.file, a.place);
  if ((a.file === b.file && a.place.start === b.place.start) || isConditional) return false;
  if ([a, b].some(({ kind }) => !/^(function|variable|alias|enumerator)$/.test(kind))) return false;
  if (!a.owner) return a.kind !== b.kind && (a.model.sees(a.file, b.file) || a.model.sees(b.file, a.file));
  return a.kind !== 'function' || b.kind !== 'function' || keyOf(a) === keyOf(b);
}

function clashOf(entity: MemberEntity): MemberEntity | undefined {
  const { owner, name } = entity;
  if (name === '' || (owner && !entity.access) || isConstructor(entity)) return undefined;
  if (entity.kind === 'enumerator' && entity.declaration.scoped) return undefined;
  const namesakes = owner ? memberTableOf(owner).get(name) : declaredInNamespace(namespaceOf(entity), name);
  return namesakes.find((other) => clashes(entity, other));
}

/** Refuses a new declaration whose name or signature is taken in its scope. */
export function requireNoClash(trial: Trial, changes: Changes): void {
  const excused = new Set(changes.departed.filter(clashOf).map(({ name }) => name));
  for (const entity of changes.arrived) {
    const other = excused.has(entity.name) ? undefined : clashOf(entity);
    if (other) throw new Refusal(`\`${qualifiedName(entity)}\` would be declared twice`, trial.origin(other.place));
  }
}
