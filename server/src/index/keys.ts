/** What a key says about the file, or the declaration at namespace scope, that has it. */
export const Table = {
  /** The file mentions the identifier. In place of a site, the key has the bits of its `WordPlace`s. */
  word: 0,
  /** The file defines the macro. */
  macro: 1,
  /** The file has a non-static member function of that name. */
  method: 2,
  /** The file has a public member of that name. */
  publicMember: 3,
  /** The file opens a namespace with that last name. */
  namespaceName: 4,
  /** The file opens the namespace with that path. */
  namespace: 5,
  inlineNamespace: 6,
  /** An unqualified declaration, by its own name. */
  named: 7,
  /** The same, by the path of its namespace and its name, unless it is a specialisation of a class. */
  placed: 8,
  /** An unqualified alias, by its name. */
  alias: 9,
  /** An out-of-line definition, by the last part of its qualifier. */
  qualified: 10,
  /** The same, by that part and its own name. */
  qualifiedName: 11,
  /** `using namespace` or `using enum`, by the path of the namespace that it stands in. */
  directive: 12,
  /** A class, by the name of each friend that it or its nested classes declare. */
  befriending: 13,
  /** A class, by the name of each base that it or its nested classes list. */
  deriving: 14,
  /** An unqualified function, by the name of the type of its first parameter. */
  takingFirst: 15,
  /** A class, by the name of each non-public member that it or its nested classes have. */
  closedMember: 16,
  /** A class, by the name of itself or a nested class that restricts something which is used without a name. */
  restrictingClass: 17,
  /** What `placed` leaves out. */
  specialisation: 18,
  /** A class, by the path of its namespace and the name of each unqualified friend function in it, at any depth. */
  friendFunction: 19,
  /** A class, by the name of each qualified friend function in it, at any depth. Only those can be members. */
  qualifiedFriend: 20,
  /** The file has an alias of a template with several arguments, by its `templateKey`. */
  aliasedTemplate: 21,
} as const;

/** In the table of macros, the name of every one that may build names. */
export const pastingMacro = '##';

/** Where a word can stand unseen by the model. */
export const WordPlace = { stray: 1, macroBody: 2 } as const;
export type WordPlace = (typeof WordPlace)[keyof typeof WordPlace];

export type Table = (typeof Table)[keyof typeof Table];
export const tableCount = Object.keys(Table).length;

/**
 * The 64-bit hash of the last key given, so that none is allocated. Keys are compared by their hash alone: among a million
 * of them, two agree less often than once in ten million workspaces.
 */
export const digest = {
  low: 0,
  high: 0,

  /** `within` is the path or qualifier, for the tables that have one. */
  set(name: string, within = ''): void {
    let low = 0x6a09e667;
    let high = 0x3c6ef372 ^ within.length;
    for (let at = 0; at < within.length + name.length; at++) {
      const code = at < within.length ? within.charCodeAt(at) : name.charCodeAt(at - within.length);
      low = Math.imul(low ^ code, 0x9e3779b1);
      low ^= low >>> 15;
      high = Math.imul(high + code, 0x85ebca77);
      high = (high << 13) | (high >>> 19);
      high ^= low;
    }
    this.low = low;
    this.high = high;
  },
};

export function templateKey(name: string, argumentCount: number): string {
  return `${name}<${argumentCount}`;
}

export function joinPath(path: string, name: string): string {
  return path === '' ? name : `${path}::${name}`;
}
