import { ownPartsOf, unusedPrivateMembersOf, type PrivateMember } from '../unused';
import { retiredAt, type Problem, type Rule } from '../../rule';
import { encloses } from '../../../text/span';
import { isDeprecated, isPublished, marksOf } from '../../../usage/marks';
import {
  analysisOf,
  classesIn,
  displayName,
  friendsOf,
  isKnownMacro,
  lacksDefinition,
  membersOf,
  methodsOf,
  typeOfVariable,
  type ClassEntity,
  type DeclaredEntity,
  type FunctionEntity,
  type VariableEntity,
} from '../../../semantics';
import { removeUnusedMember, removeUnusedTitle } from '../fixes/remove-member';

/** Whether its type, or an alias on the way to it, says that objects of it may go unused. */
function hasMarkedType(field: VariableEntity): boolean {
  const type = typeOfVariable(field);
  const named = analysisOf(field)
    .references.filter(({ place }) => encloses(field.declaration.type, place))
    .flatMap(({ targets }) => targets);
  return [...named, ...(type.kind === 'class' ? [type.entity] : [])].some(
    (entity) =>
      (entity.kind === 'class' || entity.kind === 'alias') && marksOf(entity).some((mark) => /unused/i.test(mark)),
  );
}

/** `DECLARE_OPCODE(empty) {...}` declares a function of some other name. */
function isNamedByMacro({ model, name, declaration }: FunctionEntity): boolean {
  return !declaration.returns || !!declaration.macroArguments || isKnownMacro(model, name);
}

/** A numbered series mirrors a table or a format, so its gaps would mislead more than its unused members do. */
function isInSeries(member: PrivateMember, cls: ClassEntity, unused: readonly DeclaredEntity[]): boolean {
  const stemOf = ({ name }: DeclaredEntity): string => name.replace(/\d[\dA-F]*/g, '#');
  return membersOf(cls).some(
    (other) => other.name !== member.name && stemOf(other) === stemOf(member) && !unused.includes(other),
  );
}

const debuggingAid = /^_?(dump|debug|print|Dump|Debug|Print)(?![a-z])/;

function levelOf(member: PrivateMember, cls: ClassEntity, unused: readonly PrivateMember[]): Problem['level'] {
  const isFunction = member.kind === 'function';
  if (isDeprecated(member) || (isFunction ? isNamedByMacro(member) : hasMarkedType(member))) return 'retired';
  // A library reserves such a pointer so that the class can grow without breaking the programs built against it.
  const isReserve = !isFunction && /^d(_ptr)?$|impl/i.test(member.name) && isPublished(cls);
  if (isReserve || isInSeries(member, cls, unused)) return 'strict';
  return isFunction && debuggingAid.test(member.name) ? 'hint' : undefined;
}

const example = (extra: string): string => `class Counter {
 public:
  int next() { return ++count_; }

 private:
${extra}  int count_ = 0;
};
`;

export const unusedPrivate: Rule = {
  id: 'unused-private',
  severity: 'info',
  explanation: {
    summary: 'No member or friend uses a private function or field.',
    why: 'Nothing else can reach it, so it is dead: it is read, compiled and kept up to date for nothing, and a field takes room in every object. Often it marks a call that was forgotten. A field that constructors only initialise counts as unused.',
    fine: 'It is kept for a debugger, for work in progress, or to hold the layout of the class. `[[maybe_unused]]` says so.',
    silent:
      'Virtual functions, special members, operators, Qt slots, deprecated and `[[maybe_unused]]` members, fields whose construction or destruction may do something, padding, and the fields of a class whose size or bytes are used. Nothing is reported if any member or friend is unseen, or if a macro or unparsed code could hide a use. A function named `dump`, `debug` or `print` is a hint. Only `strict` reports one of a numbered series whose others are used, and the `d` or `impl` pointer that a published class keeps in reserve.',
    bad: example('  void reset() { count_ = 0; }\n\n'),
    good: example(''),
    fixes: [removeUnusedTitle],
  },
  *check({ model, file, thorough }) {
    for (const cls of classesIn(model, file)) {
      // The code that is not seen may be all that keeps a member from being reported.
      if (thorough && methodsOf(cls).some(lacksDefinition)) yield* membersOf(cls).map(({ place }) => retiredAt(place));
      const unused = unusedPrivateMembersOf(cls);
      for (const member of unused) {
        const users = friendsOf(cls).length > 0 ? 'member or friend' : 'member';
        yield {
          place: member.place,
          message: `No ${users} of \`${displayName(cls)}\` uses the private ${member.kind === 'function' ? 'function' : 'field'} \`${member.name}\`.`,
          related: ownPartsOf(member)
            .filter((part) => part !== member)
            .map(({ place }) => ({ place, message: 'It is defined here.' })),
          fixes: [removeUnusedMember(member, cls)],
          unnecessary: true,
          level: levelOf(member, cls, unused),
        };
      }
    }
  },
};
