// An encapsulation that is sound may still be one that nobody would want unasked.

import { labelsAddedBy } from '../../../../editing/access';
import { mostUsesInBatch, Refusal } from '../../../../editing/action';
import { membersOf, typeOfVariable, type ClassEntity, type VariableEntity } from '../../../../semantics';
import { isDeprecated } from '../../../../usage/marks';
import type { Route } from './plan';

/** What speaks against one field's encapsulation, whatever becomes of the others. */
export function requireWorthwhile(field: VariableEntity, routes: readonly Route[]): void {
  const { name, place } = field;
  if (isDeprecated(field)) throw new Refusal(`\`${name}\` is deprecated, and so kept for code elsewhere`, place);
  const written = routes.find(({ by }) => by === 'handle');
  if (written)
    throw new Refusal(`\`${name}\` would be handed out writable, which hides nothing`, written.reference.place);
  if (routes.length > mostUsesInBatch)
    throw new Refusal(`encapsulating \`${name}\` would change ${routes.length} uses`, place);
  if (routes.length > 0 && name.length === 1) throw new Refusal(`\`${name}\` gives no name for an accessor`, place);
}

/** A field between two that stay open would need two labels for itself. `plan` throws what speaks against another. */
export function requireInStep(field: VariableEntity, cls: ClassEntity, plan: (next: VariableEntity) => unknown): void {
  const members = membersOf(cls);
  const next = members[members.indexOf(field) + 1];
  if (next?.kind !== 'variable' || next.access !== field.access || labelsAddedBy(field, 'private') < 2) return;
  const { const: isConst, reference } = typeOfVariable(next);
  if (field.access === 'public' && (isConst || reference))
    throw new Refusal(`\`${field.name}\` stands above \`${next.name}\`, which stays public`, next.place);
  try {
    plan(next);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(
      `\`${field.name}\` stands above \`${next.name}\`, which must stay: ${error.message}`,
      error.place,
    );
  }
}
