import { unknownType } from '../../../semantics';
import type { StatementOf } from '../../../summary/expressions';
import { elementOf, evaluate } from './expressions';
import type { Frame } from './frame';
import { isSequence, sizeOf } from './library';
import { bind, branch, execute, stoppedAt, withValue, type Continuation } from './statements';
import { beyond, choice, compare, constant, type Term } from './terms';

/** Two rounds show how a loop treats an earlier and a later element. */
const mostOpenRounds = 2;
const mostRounds = 16;

export function repeat(loop: StatementOf<'loop'>, start: Frame, after: Continuation): Term {
  const { condition, step, body, setup } = loop;
  // Without a condition, the last declaration may be one.
  if (!condition && !step && setup?.length) return stoppedAt(loop, start);
  const round = (frame: Frame, rounds: number, open: number): Term => {
    if (rounds >= mostRounds || open > mostOpenRounds) return beyond;
    const again: Continuation = (inner) =>
      step ? withValue(step, inner, (_, stepped) => test(stepped, rounds + 1, open)) : test(inner, rounds + 1, open);
    return execute([body], frame, { next: again, continue: again, break: after });
  };
  const test = (frame: Frame, rounds: number, open: number): Term =>
    condition
      ? withValue(condition, frame, (goesOn, inner) => {
          const isCounted = goesOn.kind === 'constant' && condition.kind !== 'literal';
          return branch(
            goesOn,
            () => round(inner, rounds, open + Number(!isCounted)),
            () => after(inner),
          );
        })
      : round(frame, rounds, open + 1);
  const testsLast = !!condition && condition.start > body.start;
  return testsLast ? round(start, 0, 1) : test(start, 0, 0);
}

export function visit(loop: StatementOf<'range-for'>, start: Frame, after: Continuation): Term {
  const range = evaluate(loop.range, start);
  if (!isSequence(range)) return stoppedAt(loop, start);
  const round = (frame: Frame, index: number): Term => {
    const again: Continuation = (inner) => round(inner, index + 1);
    const inner = bind(frame, loop.variable, elementOf(range, [constant(index)], unknownType));
    const body =
      index < mostOpenRounds ? execute([loop.body], inner, { next: again, continue: again, break: after }) : beyond;
    return choice(compare('<', constant(index), sizeOf(range)), body, after(frame));
  };
  return round(start, 0);
}
