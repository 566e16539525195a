import { someNode } from '../../summary/nodes';
import { mayMention, rulesOut } from '../mentions';
import { cached, memberTableOf, type ClassEntity, type FunctionEntity } from '../../semantics';

const whollyNonPublicNames = cached((cls: ClassEntity): string[] => {
  const table = memberTableOf(cls);
  return [...table.keys()].filter((name) => name !== '' && table.get(name).every(({ access }) => access !== 'public'));
});

/** The wholly non-public members of its class that a body names alone or after `this->`, with no local of that name. */
const plainlyUsedBy = cached(({ owner, declaration }: FunctionEntity): string[] => {
  const names = owner ? whollyNonPublicNames(owner) : [];
  const [onThis, alone, declared] = [new Set<string>(), new Set<string>(), new Set<string>()];
  someNode(declaration, (node) => {
    const name = 'name' in node ? node.name : undefined;
    if (node.kind === 'variable') for (const { text } of node.bindings ?? []) declared.add(text);
    if (!name || name.qualifier || name.global || node === declaration) return false;
    if (node.kind !== 'member') (node.kind === 'name' || node.kind === 'named' ? alone : declared).add(name.text);
    else if (node.object.kind === 'this') onThis.add(name.text);
    return false;
  });
  return names.filter((name) => onThis.has(name) || (alone.has(name) && !declared.has(name)));
});

/** A prefilter, which settles most members at a fraction of the cost of resolving a body. It may miss a use. */
export function plainlyUses(definition: FunctionEntity, name: string): boolean {
  return rulesOut(() => mayMention(definition, name) && plainlyUsedBy(definition).includes(name));
}

export function plainlyUsesNonPublic(definition: FunctionEntity): boolean {
  return !!definition.owner && whollyNonPublicNames(definition.owner).some((name) => plainlyUses(definition, name));
}
