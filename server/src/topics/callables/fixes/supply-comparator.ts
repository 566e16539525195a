import { Refusal, type Action } from '../../../editing/action';
import { appendArgument } from '../../../editing/calls';
import { insert, replace } from '../../../editing/insertion';
import { textAt } from '../../../editing/layout';
import { spellEntity } from '../../../editing/names';
import type { SourceFile } from '../../../index/source-file';
import { analysisOf, entityAround, type LocalEntity } from '../../../semantics';
import { encloses, placeOf, type Span } from '../../../text/span';
import { expressionsOf } from '../code';
import { evidentComparatorOf } from '../evident';
import type { UncalledComparator } from '../rules/comparator-not-called';
import type { UnsuppliedComparator } from '../unsupplied';

export const callComparatorTitle = 'Construct the comparator and call it';
export const passComparatorTitle = 'Pass the comparator to the constructor';

export function callComparator(file: SourceFile, { call, isDefaultConstructible }: UncalledComparator): Action[] {
  return isDefaultConstructible
    ? [
        {
          title: callComparatorTitle,
          safe: true,
          intent: { rewrites: [placeOf(file.path, call)] },
          edits: () => [insert(file, call.callee.end, '{}')],
        },
      ]
    : [];
}

function isOutOfReach({ model, file, place }: LocalEntity, use: Span): boolean {
  const holder = entityAround(model, file, use.start);
  const lambdas = holder ? expressionsOf(analysisOf(holder), 'lambda') : [];
  return lambdas.some((lambda) => encloses(lambda, use) && !encloses(lambda, place));
}

export function passComparator(unsupplied: UnsuppliedComparator): Action[] {
  const comparator = evidentComparatorOf(unsupplied);
  if (!comparator) return [];
  const { variable, declaration, ordered } = unsupplied;
  const { file, place, scope } = variable;
  const edits = () => {
    const name =
      comparator.kind === 'function' || comparator.kind === 'variable'
        ? spellEntity(comparator, scope)
        : comparator.name;
    if (comparator.kind === 'local' && isOutOfReach(comparator, place)) {
      throw new Refusal(`the lambda around \`${variable.name}\` would have to capture \`${name}\``, place);
    }
    const { value, args } = declaration;
    const isField = variable.kind === 'variable' && !!variable.owner;
    const list = value?.kind === 'list' ? value.args : args?.braces ? args : undefined;
    if (args && !args.braces && (args.items.length === 2 || (ordered.associative && args.items[0]?.kind === 'list')))
      return [appendArgument(file, args, name)];
    const isBuiltin = ordered.key.kind === 'builtin' && ordered.key.name === 'bool';
    if (
      (!list && (value || args)) ||
      (isField && (isBuiltin || list?.items.length)) ||
      (list?.items.length && !ordered.associative)
    ) {
      throw new Refusal(`the initialiser of \`${variable.name}\` leaves no place for a comparator`, place);
    }
    const elements = list?.items.length ? `${textAt(file, list)}, ` : '';
    return [
      replace(file, { start: place.end, end: list?.end ?? place.end }, isField ? `{${name}}` : `(${elements}${name})`),
    ];
  };
  return [{ title: passComparatorTitle, safe: false, preferred: true, edits }];
}
