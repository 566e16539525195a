import type { Expression } from '../../../summary/expressions';
import { encloses, placeOf, type Place } from '../../../text/span';
import {
  analysisOf,
  fieldsOf,
  libraryMemberNames,
  membersOf,
  type Base,
  type ClassEntity,
  type DeclaredEntity,
  type Reference,
} from '../../../semantics';
import { hiddenMentionsIn, type Doubt } from '../../../usage/doubt';
import { insidersOf } from '../../../usage/effects/insiders';
import { roleOfName, type NameRole } from './names';
import { familyOf, obstacleInDeclarations } from './shape';
import { roleOfValue, type ValueRole } from './values';

/** One way in which the code with access leans on a private base. */
export type BaseUse = { within: DeclaredEntity; place: Place } & (
  { kind: NameRole; reference: Reference } | { kind: ValueRole; expression: Expression }
);

export interface BaseUses {
  uses: BaseUse[];
  /** Why a data member could not do the same. */
  obstacle?: Doubt;
}

function hiddenUseIn(part: DeclaredEntity, base: Base): Doubt | undefined {
  const hidden = hiddenMentionsIn(part);
  if (hidden.isEmpty || part.kind === 'class') return undefined;
  const declared = familyOf(base).flatMap((each) => [each, ...membersOf(each)]);
  const words = [...declared.map(({ name }) => name), ...libraryMemberNames(base.type), 'this'];
  return words.map((word) => (word === '' ? undefined : hidden.of(word))).find(Boolean);
}

/** Adds to `uses`, and stops at the first obstacle. */
function collect(within: DeclaredEntity, cls: ClassEntity, base: Base, uses: BaseUse[]): Doubt | undefined {
  const analysis = analysisOf(within);
  for (const reference of analysis.references) {
    const { place } = reference;
    const kind = roleOfName(reference, cls, base);
    if (typeof kind === 'object') return { reason: kind.obstacle, place };
    if (kind) uses.push({ kind, reference, within, place });
  }
  for (const expression of analysis.expressions.keys()) {
    const place = placeOf(within.file.path, expression);
    const kind = roleOfValue(analysis, expression, cls, base);
    if (typeof kind === 'object') return { reason: kind.obstacle, place };
    if (kind) uses.push({ kind, expression, within, place });
  }
  return hiddenUseIn(within, base);
}

/** Bases are made before members, so what another base's initialiser draws on must stay a base. */
function baseFromMember(uses: readonly BaseUse[], cls: ClassEntity): Doubt | undefined {
  for (const { kind, within, place } of uses) {
    if (kind === 'static' || kind === 'initializer' || within.owner !== cls) continue;
    const name = analysisOf(within).body?.initializers.find(({ args }) => encloses(args, place))?.name;
    const isOwn = uses.some((use) => use.kind === 'initializer' && use.reference.syntax === name);
    if (name && !isOwn && ![cls, ...fieldsOf(cls)].some((each) => each.name === name.text))
      return { reason: `the base \`${name.text}\` is initialised from it`, place };
  }
  return undefined;
}

/** How a class's members and friends use one of its private bases. */
export function usesOfBase(cls: ClassEntity, base: Base): BaseUses {
  const uses: BaseUse[] = [];
  let obstacle = obstacleInDeclarations(cls, base) ?? insidersOf(cls).doubt;
  for (const part of obstacle ? [] : insidersOf(cls).parts)
    if (part !== cls && part.kind !== 'friend') obstacle ??= collect(part, cls, base, uses);
  return { uses, obstacle: obstacle ?? baseFromMember(uses, cls) };
}
