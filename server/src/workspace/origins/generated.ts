const SUBJECT = String.raw`(?:this|the following) (?:\w+ )?(?:file|header|code|source)`;
const BY_MACHINE = String.raw`(?:auto[- ]?|automatically |machine[- ]|mechanically )`;
const GENERATED = new RegExp(
  String.raw`\b${BY_MACHINE}?(?:generated|preprocessed)\b|\bauto(?:matically)?[- ]?created`,
  'i',
);
const HANDS_OFF = /\b(?:do not|don'?t|never|must not|should not) (?:be )?(?:manually |hand[- ])?(?:edit|modif|change)/i;
const INVITES_EDITS =
  /\b(?:safe|free|ok|okay) to (?:edit|modify)|\b(?:may|can) (?:now |safely )?(?:be (?:edited|modified)|edit)|hand[- ]edited|(?:edit|modify) (?:it |this file )?as (?:needed|you)/i;

/** Each is enough alone. Prose about generated things, as in a generator's own source, must match none. */
const PLAIN_STATEMENTS = [
  /(?:^|\s)@generated\b/,
  new RegExp(String.raw`\bthis (?:\w+ )?(?:file|header) (?:is|was|has been) (?:${BY_MACHINE})?generated\b`, 'i'),
  new RegExp(String.raw`\b${SUBJECT} (?:is|was|has been) ${BY_MACHINE}generated\b`, 'i'),
  new RegExp(String.raw`\bthis is an? (?:${BY_MACHINE})?generated (?:\w+ )?(?:file|header)\b`, 'i'),
  new RegExp(String.raw`^${BY_MACHINE}generated(?: (?:by|from|with|using|file|header|code)\b|\W*$)`, 'im'),
  // An IDE's wizard signs its stubs `Created by`, and a person's name has a space in it.
  /^(?:(?:File|Code) g|G)enerated (?:automatically )?(?:by|with) (?![A-Z][a-z]+ [A-Z])/m,
  /\b(?:changes|edits|modifications) (?:made )?(?:in|to) this file (?:will|may) be (?:lost|overwritten)/i,
  /^A (?:Bison parser|lexical scanner|skeleton)\b.*\b(?:made|generated) by/m,
];
const AMALGAMATION =
  /\bthis (?:file|header) is (?:an|the) amalgamat|^\S*(?: \S+)? ?amalgamated (?:source|header|version|file)|has been merged from multiple headers/im;

/** How a file's name and banner say that a tool wrote it, as a noun for its user. */
export function toolMarkOf(name: string, banner: string): string | undefined {
  const paragraphs = banner.split(/\n{2,}/);
  const prose = paragraphs.map((paragraph) => paragraph.replaceAll('\n', ' ').trim());
  const text = prose.join('\n');
  if (/amalgamat(ed|ion)\.\w+$/i.test(name) || AMALGAMATION.test(text)) return 'an amalgamation';
  const isWarning = (paragraph: string, at: number) =>
    HANDS_OFF.test(paragraph) && GENERATED.test(prose.slice(Math.max(0, at - 2), at + 3).join(' '));
  // In quotes, these words describe what the file writes or looks for.
  if (prose.some((paragraph, at) => isWarning(paragraph.replace(/"[^"]*"|`[^`]*`/g, ''), at))) return 'generated';
  return PLAIN_STATEMENTS.some((statement) => statement.test(text)) && !INVITES_EDITS.test(text)
    ? 'generated'
    : undefined;
}
