import { needsOf } from '../../../../usage/access/needs';
import {
  branchesAround,
  friendsOf,
  membersOf,
  type ClassEntity,
  type FriendEntity,
  type MemberEntity,
} from '../../../../semantics';
import { wordsOf } from '../../../../syntax/lexer';
import type { Edit } from '../../../../text/edit';
import { encloses, overlaps, type Span } from '../../../../text/span';
import { Refusal } from '../../../../editing/action';
import { commentAbove, commentAfter } from '../../../../editing/comments';
import { includeStandard } from '../../../../editing/includes';
import { indentsOf, textAt } from '../../../../editing/layout';
import { addMembers, endOfMembersNamedIn, indented, linesOf } from '../../../../editing/sections';
import { functionLines, styleOf, type Style } from '../../../../editing/style';
import { removeFromClass } from '../../../../editing/removal';
import { removeFriendEdits } from '../remove-friend';

/** Lines under the `#if` conditions that a member stands under within its class. */
export function underConditionsOf(member: MemberEntity, lines: readonly string[]): string[] {
  const { file, owner, declaration } = member;
  const branches = branchesAround(file, declaration).filter((branch) => !owner || !encloses(branch, owner.declaration));
  const openings = branches.flatMap(({ group, start }) =>
    file.summary.branches
      .filter((each) => each.group === group && each.start <= start)
      .sort((a, b) => a.start - b.start),
  );
  return [...openings.map(({ condition }) => `#${condition}`), ...lines, ...branches.map(() => '#endif')];
}

/** The public members that take the place of a friend declaration. They are added to the grantor in one piece. */
export class Block {
  readonly style: Style;
  readonly step: string;
  /** Where a member's lines start. */
  private readonly column: number;
  readonly paragraphs: string[][] = [];
  /** What is edited outside the block. */
  readonly edits: Edit[] = [];
  readonly removing: Span[] = [];
  needsUtility = false;
  needsConstexpr = false;
  private after = 0;
  private before = Infinity;

  /** `nesting` is 1 for members of a class that is nested in the grantor. */
  constructor(
    readonly grantor: ClassEntity,
    nesting = 0,
  ) {
    const { member, step } = indentsOf(grantor);
    this.style = styleOf(grantor.model, grantor.file);
    this.step = step;
    this.column = member.length + nesting * step.length;
  }

  /** Keeps the block below the members of the grantor that some text names. */
  follow(text: string, limit?: number): void {
    this.after = Math.max(this.after, endOfMembersNamedIn(this.grantor, text, limit));
  }

  /** Lines as the body of a class in the block. */
  nested(lines: readonly string[]): string[] {
    return indented(lines, this.step);
  }

  definition(head: string, statement?: string): string[] {
    return functionLines(this.style, head, statement ? [statement] : [], this.step, this.column);
  }

  /** Takes a friend declaration out of the grantor, and returns its lines with the comments that went too. */
  takeFriend(friend: FriendEntity): string[] {
    const { file, declaration, owner } = friend;
    let taken: Span = declaration;
    for (const edit of removeFriendEdits(friend)) {
      if (declaration.shared || edit.path !== file.path || !overlaps(edit, declaration)) {
        if (edit.text !== '' && friend.function && needsOf(owner, [friend.function]).uses.length > 0) {
          throw new Refusal(
            `\`${friend.name}\` names a non-public type and has no other declaration here`,
            friend.place,
          );
        }
        this.edits.push(edit);
        continue;
      }
      const comment = commentAbove(file, declaration);
      if (comment && encloses(edit, comment)) taken = { start: comment.start, end: declaration.end };
      this.removing.push(taken);
    }
    const { type } = declaration;
    const text = declaration.shared && type ? `friend ${textAt(file, type)};` : textAt(file, declaration);
    this.keepMeaningOf(friend, text);
    const isListed = friendsOf(owner).some(
      (other) => other !== friend && other.declaration.start === declaration.start,
    );
    if (isListed) return [text];
    return linesOf(
      file,
      declaration,
      textAt(file, { start: taken.start, end: (commentAfter(file, declaration) ?? declaration).end }),
    );
  }

  /** Repeated in a nested class, a friend declaration means the same if the same member types are declared above it. */
  private keepMeaningOf({ declaration }: FriendEntity, text: string): void {
    const words = new Set(wordsOf(text));
    const later = membersOf(this.grantor).find(
      ({ kind, name, declaration: { start } }) =>
        start > declaration.start &&
        ['class', 'enum', 'alias'].includes(kind) &&
        words.has(name) &&
        endOfMembersNamedIn(this.grantor, name, declaration.start) === 0,
    );
    this.follow(text, declaration.start);
    this.before = Math.min(this.before, later?.declaration.start ?? Infinity);
  }

  finish(lines: readonly string[]): Edit[] {
    const { grantor, after, before, removing } = this;
    const { file, declaration } = grantor;
    const directive = file.summary.macros.find((macro) => encloses(declaration, macro));
    if (directive) throw new Refusal(`\`${grantor.name}\` defines a macro in its body`, grantor.place);
    return [
      ...(this.needsUtility ? includeStandard(file, 'utility', declaration) : []),
      ...this.edits,
      ...(lines.length > 0
        ? addMembers(grantor, 'public', lines, { after, before, removing })
        : removeFromClass(grantor, removing)),
    ];
  }
}
