import type { SourceFile } from '../../index/source-file';
import type { ConditionalBranch } from '../../syntax/source';
import type { Span } from '../../text/span';
import type { MemberEntity } from '../entities';
import { branchesAround } from './branches';

type Test = [macro: string, isDefined: boolean];

/** The macro that a condition tests, and whether it wants it defined. Nothing for a more involved one. */
function testOf(condition: string): Test | undefined {
  const [, negated, not, macro] =
    /^(?:el)?if(?:(n)?def | (!)? ?(?:defined ?\(? ?)?)([A-Za-z_]\w*) ?\)?$/.exec(condition) ?? [];
  return macro ? [macro, !negated && !not] : undefined;
}

/** What has to hold for code in some branches to be compiled. */
function testsAround(file: SourceFile, span: Span): Test[] {
  const earlier = ({ group, start }: ConditionalBranch): ConditionalBranch[] =>
    file.summary.branches.filter((other) => other.group === group && other.start <= start);
  return branchesAround(file, span).flatMap((branch) =>
    earlier(branch).flatMap((each): Test[] => {
      const test = testOf(each.condition);
      return test ? [[test[0], each === branch ? test[1] : !test[1]]] : [];
    }),
  );
}

/** How many conditions around a declaration fail at a use. A macro that is not tested there counts as undefined. */
function clashesOf({ file: home, declaration }: MemberEntity, file: SourceFile, use: Span): number {
  const tests = testsAround(home, declaration);
  if (tests.length === 0) return 0;
  const holding = new Map([['__cplusplus', true], ...testsAround(file, use)]);
  return tests.filter(([macro, isDefined]) => isDefined !== !!holding.get(macro)).length;
}

/** Whether a declaration exists at a use in a build that sets no options. */
export function isLikelyAt(entity: MemberEntity, file: SourceFile, use: Span): boolean {
  return clashesOf(entity, file, use) === 0;
}

/** Of rival declarations in `#if` branches, the first whose conditions agree best with those around a use. */
export function likeliestAt<T extends MemberEntity>(rivals: readonly T[], file: SourceFile, use: Span): T | undefined {
  const clashes = rivals.map((each) => clashesOf(each, file, use));
  return rivals[clashes.indexOf(Math.min(...clashes))];
}
