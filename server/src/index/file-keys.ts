import type { AliasDeclaration, ClassDeclaration, Declaration, FunctionDeclaration } from '../summary/declarations';
import { keepersIn } from './keepers';
import { joinPath, Table, templateKey } from './keys';

export interface KeySink {
  /** A key that leads to the declaration. */
  site(table: Table, name: string, within?: string): void;
  /** A key that leads only to its file. */
  file(table: Table, name: string): void;
}

/** The class that GoogleTest's macros define for `TEST(Suite, Name) {...}`, and that `FRIEND_TEST` befriends. */
function testClassName({ macroArguments }: FunctionDeclaration): string {
  return macroArguments?.length === 2 ? `${macroArguments.map((part) => part.trim()).join('_')}_Test` : '';
}

function addAlias({ type }: AliasDeclaration, sink: KeySink): void {
  if (type.kind !== 'named') return;
  const { text, args = [] } = type.name;
  if (args.length > 1) sink.file(Table.aliasedTemplate, templateKey(text, args.length));
}

function addRelations(cls: ClassDeclaration, path: string, sink: KeySink): void {
  for (const { type } of cls.bases) if (type.kind === 'named') sink.site(Table.deriving, type.name.text);
  for (const member of cls.members) {
    if (member.kind === 'function' && !member.static) sink.file(Table.method, member.name.text);
    if (member.kind === 'alias') addAlias(member, sink);
    if (member.kind === 'class') addRelations(member, path, sink);
    if (member.kind !== 'friend') continue;
    const name = member.type?.kind === 'named' ? member.type.name : member.function?.name;
    if (name) sink.site(Table.befriending, name.text);
    if (!name || !member.function) continue;
    if (name.qualifier) sink.site(Table.qualifiedFriend, name.text);
    else sink.site(Table.friendFunction, name.text, path);
  }
}

function addRestrictions(cls: ClassDeclaration, sink: KeySink): void {
  for (const keeper of keepersIn(cls)) {
    for (const name of keeper.closed) sink.site(Table.closedMember, name);
    for (const name of keeper.open) sink.file(Table.publicMember, name);
    if (keeper.limitsNameless) sink.site(Table.restrictingClass, keeper.name);
  }
}

/** Lists the keys of a declaration that stands in the namespace at `path`. */
export function addKeysOf(declaration: Declaration, path: string, sink: KeySink): void {
  const addName = (name: string): void => {
    sink.site(Table.named, name);
    const isSpecialisation = declaration.kind === 'class' && declaration.name?.args;
    sink.site(isSpecialisation ? Table.specialisation : Table.placed, name, path);
  };
  if (declaration.kind === 'macro' || declaration.kind === 'friend') return;
  if (declaration.kind === 'using') {
    if (declaration.form === 'declaration') addName(declaration.target.text);
    else sink.site(Table.directive, path);
    return;
  }
  if (declaration.kind === 'function' && declaration.macroArguments) return addName(testClassName(declaration));
  const { name } = declaration;
  if (declaration.kind === 'namespace') {
    if (!name) return;
    sink.file(Table.namespaceName, name.text);
    sink.file(declaration.inline ? Table.inlineNamespace : Table.namespace, joinPath(path, name.text));
    return;
  }
  if (name?.qualifier) {
    sink.site(Table.qualified, name.qualifier.text);
    sink.site(Table.qualifiedName, name.text, name.qualifier.text);
  } else if (name) {
    addName(name.text);
  }
  if (declaration.kind === 'alias') {
    sink.site(Table.alias, declaration.name.text);
    addAlias(declaration, sink);
  }
  if (declaration.kind === 'enum' && !declaration.scoped) {
    for (const enumerator of declaration.enumerators ?? []) addName(enumerator.name.text);
  }
  if (declaration.kind === 'class') {
    addRelations(declaration, path, sink);
    addRestrictions(declaration, sink);
  }
  if (declaration.kind === 'function' && !name?.qualifier) {
    const first = declaration.parameters[0]?.type;
    const object = first?.kind === 'reference' || first?.kind === 'pointer' ? first.to : first;
    if (object?.kind === 'named') sink.site(Table.takingFirst, object.name.text);
  }
}
