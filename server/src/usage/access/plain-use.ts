import { unpackBody } from '../../summary/bodies';
import { mayMention } from '../mentions';
import { cached, memberTableOf, type ClassEntity, type FunctionEntity } from '../../semantics';

const whollyNonPublicNames = cached((cls: ClassEntity): string[] => {
  const table = memberTableOf(cls);
  return [...table.keys()].filter((name) => name !== '' && table.get(name).every(({ access }) => access !== 'public'));
});

interface Node {
  kind?: string;
  name?: { text: string; qualifier?: unknown; global?: true };
  object?: Node;
  bindings?: { text: string }[];
}

/**
 * Whether a member function's body plainly names a non-public member of its class, alone or after `this->`, with no
 * local of that name. This settles most members at a fraction of the cost of resolving them.
 */
export function plainlyUsesNonPublic(fn: FunctionEntity): boolean {
  const { owner, declaration } = fn;
  const { body, parameters } = declaration;
  const names = owner && body ? whollyNonPublicNames(owner).filter((name) => mayMention(fn, name)) : [];
  if (!body || names.length === 0) return false;
  const declared = new Set(parameters.map(({ name }) => name?.text));
  const used: string[] = [];
  const pending: object[] = [unpackBody(body)];
  for (let node = pending.pop() as Node | undefined; node; node = pending.pop()) {
    const { kind, name, object, bindings } = node;
    if (name && names.includes(name.text) && !name.qualifier && !name.global) {
      if (object?.kind === 'this') return true;
      if (kind === 'name' || kind === 'named') used.push(name.text);
      else if (kind !== 'member') declared.add(name.text);
    }
    for (const binding of bindings ?? []) declared.add(binding.text);
    for (const value of Object.values(node)) if (typeof value === 'object') pending.push(value as object);
  }
  return used.some((name) => !declared.has(name));
}
