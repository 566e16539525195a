import type { Reference } from '../semantics';
import { encloses } from '../text/span';
import { roleOfArgument } from '../usage/calls/macro-arguments';
import { isAssertion } from '../usage/effects/macro-reads';
import { Refusal } from './action';
import { macrosAround } from './calls';

/** Refuses to respell a use that a macro turns into a string. An assertion shows its string only when it fails. */
export function requireUnquoted(reference: Reference): void {
  const { place, scope, name: used } = reference;
  for (const { name, call } of macrosAround(reference)) {
    const position = call.args.items.findIndex((item) => encloses(item, place));
    if (!isAssertion(name) && roleOfArgument(scope.model, name, position).quoted)
      throw new Refusal(`the macro \`${name}\` turns this use of \`${used}\` into a string`, place);
  }
}
