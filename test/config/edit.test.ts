import { expect, test } from 'vitest';
import { withRuleOff, withVendored } from '../../server/src/config/edit';

test.for([
  ['', '{\n  "rules": {\n    "friend-unused": "off"\n  }\n}\n'],
  ['// ours', '// ours\n{\n  "rules": {\n    "friend-unused": "off"\n  }\n}\n'],
  ['{ "preset": "strict" }', '{ "preset": "strict", "rules": {"friend-unused": "off"} }'],
  [
    '{\r\n\t"rules": {\r\n\t\t"leaked-handle": "off" // why\r\n\t}\r\n}',
    '{\r\n\t"rules": {\r\n\t\t"leaked-handle": "off", // why\r\n\t\t"friend-unused": "off"\r\n\t}\r\n}',
  ],
  [
    '{ "rules": { /* a */ "friend-unused": "error" /* b */, } }',
    '{ "rules": { /* a */ "friend-unused": "off" /* b */, } }',
  ],
  ['{"rules": {"friend-unused": {"options": {}}}}', '{"rules": {"friend-unused": {"options": {}, "severity": "off"}}}'],
])('turns a rule off in %j', ([before, after]) => expect(withRuleOff(before, 'friend-unused')).toBe(after));

test.for([
  ['{}', '{\n  "vendored": ["/lib/"]\n}'],
  ['{ "vendored": [] }', '{ "vendored": ["/lib/"] }'],
  ['{ "vendored": ["/lib/", "a"] }', '{ "vendored": ["/lib/", "a"] }'],
  ['{ "vendored": ["/lib/", "!lib"] }', '{ "vendored": ["/lib/", "!lib", "/lib/"] }'],
  [
    '{\n  "vendored": [\n    "a", // theirs\n    // "b",\n  ],\n}',
    '{\n  "vendored": [\n    "a", // theirs\n    // "b",\n    "/lib/",\n  ],\n}',
  ],
])('marks a folder as vendored in %j', ([before, after]) => expect(withVendored(before, '/lib/')).toBe(after));

test('a broken config is not edited', () => {
  expect(() => withRuleOff('{ "rules": [', 'friend-unused')).toThrow('invalid JSON');
});
