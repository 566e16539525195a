// The client imports this file, so it repeats the registry, which would pull in the whole analysis. A test compares them.

/** `target` is what the cursor must be on. */
export const refactoringCommands = [
  { id: 'move-to-non-member', family: 'move', target: 'a member function that could be a non-member' },
  { id: 'replace-friend-with-passkey', family: 'rewrite', target: 'a friend declaration' },
  { id: 'replace-friend-with-attorney', family: 'rewrite', target: 'a friend declaration' },
  { id: 'narrow-friendship', family: 'rewrite', target: 'the declaration of a friend class' },
  { id: 'convert-to-hidden-friend', family: 'rewrite', target: 'a member operator that could be a friend' },
  { id: 'convert-class-to-namespace', family: 'rewrite', target: 'a class that has only static members' },
  { id: 'replace-base-with-member', family: 'rewrite', target: 'a private base class' },
  { id: 'encapsulate-field', family: 'rewrite', target: 'a public or protected field' },
  { id: 'restrict-to-callers', family: 'rewrite', target: 'a public member function' },
  { id: 'tighten-class', family: 'rewrite', target: 'the name of a class' },
];
