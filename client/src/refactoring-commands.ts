/** A copy of the server's registry, which would pull the whole analysis into the client. A test compares the two. */
export const refactoringCommands = [
  { id: 'move-to-non-member', family: 'move' },
  { id: 'replace-friend-with-passkey', family: 'rewrite' },
  { id: 'replace-friend-with-attorney', family: 'rewrite' },
  { id: 'narrow-friendship', family: 'rewrite' },
  { id: 'convert-to-hidden-friend', family: 'rewrite' },
  { id: 'convert-class-to-namespace', family: 'rewrite' },
  { id: 'replace-base-with-member', family: 'rewrite' },
  { id: 'encapsulate-field', family: 'rewrite' },
];
