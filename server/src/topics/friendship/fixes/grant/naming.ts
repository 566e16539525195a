import { targetOfFriend } from '../../../../usage/access/friend-targets';
import {
  analysisOf,
  lookupUnqualified,
  unreadPartOf,
  unseenBaseOf,
  type ClassEntity,
  type FriendEntity,
  type MemberEntity,
} from '../../../../semantics';
import { freshName } from '../../../../editing/names';
import { casingOf, inCasing, typeCasingOf, wordsOfName } from '../../../../editing/style';
import { getterStyleOf, methodCasingOf, wordsOfMember } from '../../../../editing/conventions';
import type { Site } from './demands';

/** Whether a use without object or qualifier would find something nearer under the new name. */
export function isHiddenAt(sites: readonly Site[], name: string): boolean {
  return sites.some(({ reference: { expression, syntax, scope, within } }) => {
    if (expression?.kind === 'member' || syntax?.qualifier) return false;
    const [nearer] = lookupUnqualified(name, scope).entities;
    const isNear = nearer && (nearer.kind === 'template-parameter' || ('owner' in nearer && !!nearer.owner));
    return !!isNear || analysisOf(within).locals.some((local) => local.name === name);
  });
}

/** What to call the things made for a friend: `Reader` for a class, `ReaderLoad` for its member `load`. */
export function clientName(friend: FriendEntity): string {
  const owner = friend.function && targetOfFriend(friend).functions[0]?.owner;
  if (!owner) return friend.name;
  return /^~|^operator\b/.test(friend.name) || friend.name === owner.name ? owner.name : `${owner.name}_${friend.name}`;
}

/** Hands out the names of one refactoring, in the grantor's casing. `client` is whom they are made for. */
export class Namer {
  private readonly given = new Map<string, string>();
  private readonly client: string[];
  /** `DB` and `HTTPServer` keep their capitals wherever the casing has any. */
  private readonly capitalised: string[];

  constructor(
    private readonly grantor: ClassEntity,
    client: string,
    private readonly link = 'for',
  ) {
    const words = /^operator\b/.test(client) ? ['operator'] : wordsOfName(client);
    this.client = words;
    this.capitalised = /^\p{Lu}[\p{L}\d]*$/u.test(client) ? [client] : words;
  }

  /** `ReaperKey`, `reaper_attorney`. */
  typeName(role: string, isTaken: (name: string) => boolean): string {
    const casing = typeCasingOf(this.grantor);
    const words = [...(casing === 'pascal' ? this.capitalised : this.client), role];
    // A base may have a key for the same friend.
    const choices = [words, [...words, 'to', ...wordsOfName(this.grantor.name)]].map((each) => inCasing(each, casing));
    return this.remember(role, choices, isTaken);
  }

  /** `count` for `count_`, or `count_for_reaper` if that is taken. Members of one name get one name. */
  functionName(member: MemberEntity, isTaken: (name: string) => boolean): string {
    const getters = member.kind === 'variable' ? getterStyleOf(this.grantor) : undefined;
    const words = [...(getters?.isPrefixed ? ['get'] : []), ...wordsOfMember(member)];
    const casing = getters?.casing ?? casingOf(member.name) ?? methodCasingOf(this.grantor);
    const client = casing === 'snake' ? this.client : this.capitalised;
    const [plain, qualified] = [inCasing(words, casing), inCasing([...words, this.link, ...client], casing)];
    // A base or macro that the model cannot read may well use the plain name.
    const isPartlySeen = unseenBaseOf(this.grantor) ?? unreadPartOf(this.grantor);
    const choices = member.kind === 'function' || isPartlySeen ? [qualified] : [plain, qualified];
    return this.remember(`member ${member.name}`, choices, isTaken);
  }

  private remember(subject: string, choices: readonly string[], isTaken: (name: string) => boolean): string {
    const isGiven = (name: string): boolean => [...this.given.values()].includes(name);
    const name =
      this.given.get(subject) ?? freshName(this.grantor.model, choices, (each) => isGiven(each) || isTaken(each));
    this.given.set(subject, name);
    return name;
  }
}
