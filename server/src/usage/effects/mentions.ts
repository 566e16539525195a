import { mayMention } from '../mentions';
import { definitionsOf, type FunctionEntity } from '../../semantics';

/** Resolving a body is costly, so questions about all members of a class start with what the bodies spell. */

/** What stands before each occurrence of an identifier in a function's own body. */
function leadsOf(fn: FunctionEntity, word: string): string[] {
  // The packed body has no comments, and needs no reading of the file.
  if (!mayMention(fn, word)) return [];
  const text = bodyText(fn);
  const leads: string[] = [];
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
    const isWhole = !/\w/.test(text[at - 1] ?? '') && !/\w/.test(text[at + word.length] ?? '');
    if (isWhole) leads.push(text.slice(Math.max(at - 40, 0), at).trimEnd());
  }
  return leads;
}

export function bodySpells(fn: FunctionEntity, word: string): boolean {
  return leadsOf(fn, word).length > 0;
}

export function definitionSpells(fn: FunctionEntity, word: string): boolean {
  return (fn.declaration.body ? [fn] : definitionsOf(fn)).some((definition) => bodySpells(definition, word));
}

export function bodyText({ file, declaration: { body } }: FunctionEntity): string {
  return body ? file.text.slice(body.start, body.end) : '';
}

/** Whether a member function spells a word where only an expression can stand, with no parameter of that name. */
export function plainlyUses(fn: FunctionEntity, word: string): boolean {
  return (
    leadsOf(fn, word).some((lead) => /(\breturn|this->|[-+(=;{}!|?[<])$/.test(lead)) &&
    !fn.declaration.parameters.some(({ name }) => name?.text === word)
  );
}
