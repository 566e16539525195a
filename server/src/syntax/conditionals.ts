import type { Span } from '../text/span';
import { jointOf, Joints } from './alternatives';
import { conditionOf, type Directive } from './directives';
import type { Token } from './lexer';
import { LimitExceeded, limits } from './limits';
import { hasMacroShape } from './macro-roles';
import type { ConditionalBranch } from './source';

interface Branch extends ConditionalBranch {
  /** Its code tokens. */
  from: number;
  to: number;
}

export interface Conditionals {
  /** The code of the branches that are kept. */
  code: Token[];
  branches: ConditionalBranch[];
  /** Branches that some build compiles, but that cannot stand beside the one kept. */
  dropped: Span[];
  /** Branches that no build compiles, such as `#if 0`. */
  dead: Span[];
  /** Branches of groups that test for C++. */
  cppOnly: Span[];
}

/** Enough tokens to hold the macro use that may stand before an `#if`. */
const lookBehind = 60;

const never = /^(el)?if ?\(? ?(0|false) ?\)?( ?&&[^|]*)?$/;
const always = /^(el)?if ?\(? ?(1|true) ?\)?$/;
/** What a compiler with no macro defined would most likely take. */
const likely = /^else|^(el)?ifndef (?!__cplusplus)|^(el)?if[ (]*!|^(el)?if(def)?[ (]*(defined[ (]*)?__cplusplus(?! ?<)/;

const generator = '[ (]*(?!\\w*NOT?_)\\w*(QDOC|DOXYGEN|GENERATING_DOC)\\w*[ )]*';
const whileDocumenting = new RegExp(`^(el)?if(def|[ (]*defined)${generator}(&&[^|]*)?$`);
const unlessDocumenting = new RegExp(`^if(ndef| ?! ?defined)${generator}(\\|\\|.*)?$`);

/** Only a generator of documentation reads it. One that declares a friend is kept, so that every friend is listed. */
function isForDocumentation(branch: Branch, [first]: Branch[], code: Token[]): boolean {
  const isMeant =
    whileDocumenting.test(branch.condition) || (first !== branch && unlessDocumenting.test(first?.condition ?? ''));
  return isMeant && !code.slice(branch.from, branch.to).some(({ text }) => text === 'friend');
}

/** The `#if` groups, inner before outer. An include guard is left out. */
function groupsOf(directives: Directive[], codeLength: number, textLength: number): Branch[][] {
  const groups: Branch[][] = [];
  const open: { branches: Branch[]; guard: boolean }[] = [];
  const endBranch = (end: number, to: number) => Object.assign(open.at(-1)?.branches.at(-1) ?? {}, { end, to });
  const endGroup = () => {
    const group = open.pop();
    if (group && !(group.guard && group.branches.length === 1)) groups.push(group.branches);
  };
  directives.forEach((directive, index) => {
    const { name, start, end, position } = directive;
    if (/^if(n?def)?$/.test(name)) {
      const guard = position === 0 && isGuard(directive, directives[index + 1]);
      if (open.push({ branches: [], guard }) > limits.nesting) throw new LimitExceeded('nesting');
    } else if (/^(elif(n?def)?|else|endif)$/.test(name)) endBranch(start, position);
    else return;
    if (name === 'endif') return endGroup();
    const branches = open.at(-1)?.branches;
    const group = branches?.[0]?.group ?? start;
    branches?.push({ start: end, end, group, condition: conditionOf(directive), from: position, to: position });
  });
  for (; open.length > 0; endGroup()) endBranch(textLength, codeLength);
  return groups;
}

function isGuard(test: Directive, next: Directive | undefined): boolean {
  const tested = /^(?:ifndef |if ?! ?defined[ (]*)(\w+)[ )]*$/.exec(conditionOf(test))?.[1];
  return tested !== undefined && next?.name === 'define' && next.position === 0 && next.tokens[2]?.text === tested;
}

export function isBalanced(tokens: readonly Token[]): boolean {
  let depth = 0;
  for (const { text } of tokens) {
    if (text === '(' || text === '{' || text === '[') depth++;
    else if ((text === ')' || text === '}' || text === ']') && --depth < 0) return false;
  }
  return depth === 0;
}

/** Whether a declaration or statement may start after the tokens. */
function endsItem(tokens: Token[]): boolean {
  let last = tokens.length - 1;
  const token = tokens[last];
  if (!token || /^[;{}:]$/.test(token.text)) return true;
  for (let depth = 0; token.text === ')' && last >= 0;) {
    const text = tokens[last--]?.text;
    if (text === ')') depth++;
    else if (text === '(' && --depth === 0) break;
  }
  return hasMacroShape(tokens[last]?.text ?? '');
}

/** Whether the branches, one after the other, still read as declarations, statements or the items of a list. */
function canFollowEachOther(branches: Token[][], before: Token[]): boolean {
  if (!branches.every(isBalanced)) return false;
  const previous = before.at(-1)?.text ?? '';
  if (branches.every((tokens) => tokens[0]?.text === ',' && tokens.at(-1)?.text !== '}')) {
    return branches.every((tokens) => tokens.at(-1)?.text !== ';');
  }
  if (branches.every((tokens) => tokens.at(-1)?.text === ',')) return /^[,({:<]$/.test(previous);
  if (branches.some((tokens) => tokens[0]?.text === '{') && previous === ')') return false;
  if (branches.some((tokens) => /^(=|:|->|\.|<<|&&|\|\|)$/.test(tokens[0]?.text ?? ''))) return false;
  if (endsItem(before)) return branches.every(endsItem);
  const isStatement = (tokens: Token[]) => tokens[0]?.kind !== 'punctuator' && /^[;}]$/.test(tokens.at(-1)?.text ?? '');
  return (previous === ')' || previous === 'else') && branches.every(isStatement);
}

/** Keeps every branch of an `#if` where they can follow each other, and otherwise one. */
export function resolveConditionals(code: Token[], directives: Directive[], textLength: number): Conditionals {
  const result: Conditionals = { code, branches: [], dropped: [], dead: [], cppOnly: [] };
  const gone = new Uint8Array(code.length);
  const kept = (from: number, to: number) => code.slice(from, to).filter((_, index) => !gone[from + index]);
  const drop = (branch: Branch) => gone.fill(1, branch.from, branch.to);
  const { dead } = result;
  const joints = new Joints();
  const unchosen = new Set<string>();
  const reject = (branch: Branch) => {
    if (branch.condition !== 'else' && !isBalanced(kept(branch.from, branch.to))) unchosen.add(branch.condition);
    drop(branch);
    result.dropped.push({ start: branch.start, end: branch.end });
  };
  for (const group of groupsOf(directives, code.length, textLength)) {
    let live: Branch[] = [];
    let settled = false;
    for (const branch of group) {
      const { start, end, condition } = branch;
      result.branches.push({ start, end, group: branch.group, condition });
      if (group[0]?.condition.includes('__cplusplus')) result.cppOnly.push({ start, end });
      if (settled || never.test(condition) || isForDocumentation(branch, group, code)) {
        drop(branch);
        dead.push(branch);
      } else if (branch.to > branch.from) live.push(branch);
      settled ||= always.test(condition);
    }
    // The rest of a brace that a dropped branch opened goes with it.
    const [only] = live;
    if (only && live.length === 1 && unchosen.has(only.condition) && !isBalanced(kept(only.from, only.to)))
      reject(only);
    if (live.length < 2) continue;
    live = live.filter((branch) => gone.subarray(branch.from, branch.to).includes(0));
    const from = group[0]?.from ?? 0;
    const contents = live.map((branch) => kept(branch.from, branch.to));
    const to = group.at(-1)?.to ?? from;
    const before = kept(Math.max(0, from - lookBehind), from);
    const joint = contents.every(isBalanced) ? jointOf(contents, before, code.slice(to, to + 2)) : undefined;
    if (joint) joints.add(contents, joint);
    if (joint || canFollowEachOther(contents, before)) continue;
    const chosen = live.find((branch) => likely.test(branch.condition)) ?? live[0];
    live.filter((each) => each !== chosen).forEach(reject);
  }
  result.dropped = result.dropped.filter(({ start }) => !dead.some((span) => span.start <= start && start < span.end));
  result.branches.sort((a, b) => a.start - b.start);
  result.code = joints.applyTo(gone.includes(1) ? kept(0, code.length) : code);
  return result;
}
