import type { ClassDeclaration, Declaration, FunctionDeclaration } from '../summary/declarations';

/** What a class restricts, by spelling alone. */
export interface Keeper {
  name: string;
  /** The names of its non-public members. */
  closed: readonly string[];
  open: readonly string[];
  /** The last part of the name of each class that it befriends with all its specialisations. */
  friends: readonly string[];
  /** Whether it has constructors, copies aside, and none of them is public. */
  hidesConstructors: boolean;
  /** The fewest and the most arguments of each constructor that is not public, copies aside. */
  hiddenArities: readonly (readonly [number, number])[];
  hidesDestructor: boolean;
  /** By construction or by assignment. */
  hidesCopy: boolean;
  /** Whether a constructor is private or its destructor hidden, so that even a subclass may be unable to call it. */
  limitsHeirs: boolean;
  /** Whether a base, an operator or `begin` is not public, so that any value of it may be misused. */
  limitsValues: boolean;
  /** Whether it restricts anything that is used without a name. */
  limitsNameless: boolean;
}

function addNames(member: Declaration, names: string[]): void {
  if (member.kind === 'friend' || member.kind === 'macro' || (member.kind === 'function' && member.deleted)) return;
  const name = member.kind === 'using' ? member.target : member.name;
  if (name) names.push(name.text);
  else if (member.kind === 'class') for (const inner of member.members) addNames(inner, names);
  if (member.kind === 'enum') for (const each of member.enumerators ?? []) names.push(each.name.text);
}

function keeperOf({ name: syntax, members, bases }: ClassDeclaration): Keeper {
  const name = syntax?.text ?? '';
  const open: string[] = [];
  const closed: string[] = [];
  const friends: string[] = [];
  const constructors: FunctionDeclaration[] = [];
  for (const member of members) {
    if (member.kind !== 'friend') addNames(member, member.access === 'public' ? open : closed);
    else if (member.type?.kind === 'named' && !member.type.name.args) friends.push(member.type.name.text);
    if (member.kind === 'function' && member.name.text === name && !member.deleted) constructors.push(member);
  }
  const copies = ({ parameters: [first] }: FunctionDeclaration): boolean =>
    first?.type.kind === 'reference' && first.type.to.kind === 'named' && first.type.to.name.text === name;
  const makers = constructors.filter((fn) => !copies(fn));
  const hiddenMakers = makers.filter(({ access }) => access !== 'public');
  const hidesDestructor = closed.includes(`~${name}`) || closed.includes('operator delete');
  const hidesCopy = closed.includes('operator=') || constructors.some((fn) => fn.access !== 'public' && copies(fn));
  const limitsValues =
    closed.some((word) => /^begin$|^operator\b(?!=$| new| delete)/.test(word)) ||
    bases.some(({ access }) => access !== 'public');
  return {
    name,
    closed: closed.filter((word) => word !== name),
    open,
    friends,
    hidesConstructors: makers.length > 0 && makers.length === hiddenMakers.length,
    hiddenArities: hiddenMakers.map(({ parameters, variadic, templates }) =>
      (variadic ?? templates) ? [0, Infinity] : [parameters.filter((each) => !each.default).length, parameters.length],
    ),
    hidesDestructor,
    hidesCopy,
    limitsHeirs: hidesDestructor || makers.some(({ access }) => access === 'private'),
    limitsValues,
    limitsNameless: hidesDestructor || hiddenMakers.length > 0 || hidesCopy || limitsValues,
  };
}

/** One for each class that a declaration defines, nested ones included. */
export function keepersIn(declaration: Declaration, keepers: Keeper[] = []): Keeper[] {
  if (declaration.kind !== 'class' || !declaration.body) return keepers;
  keepers.push(keeperOf(declaration));
  for (const member of declaration.members) keepersIn(member, keepers);
  return keepers;
}
