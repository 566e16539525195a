import type { Head } from '../syntax/declaration-head';
import type { Token } from '../syntax/lexer';
import { hasMacroShape } from '../syntax/macro-roles';
import { isBraces, isName, isParens, spanOf, type Tokens } from '../syntax/tokens';
import { encloses, type Span } from '../text/span';
import { packBody } from './bodies';
import type { FunctionDeclaration } from './declarations';
import type { Block, MemberInitializer, PackedBody } from './expressions';
import { lowerArguments, lowerExpression } from './lower-expressions';
import { lowerName } from './lower-names';
import { lowerBlock, lowerHandlers } from './lower-statements';
import {
  applySteps,
  hasType,
  lowerBaseType,
  lowerParameters,
  lowerType,
  trailingReturn,
  type ParsedDeclarator,
} from './lower-types';
import type { Lowering } from './lowering';

type Flag =
  'static' | 'extern' | 'inline' | 'constexpr' | 'explicit' | 'virtual' | 'override' | 'final' | 'const' | 'volatile';

const flags = new Map<string, Flag>([
  ...(
    [
      'static',
      'extern',
      'inline',
      'constexpr',
      'explicit',
      'virtual',
      'override',
      'final',
      'const',
      'volatile',
    ] as const
  ).map((flag) => [flag, flag] as const),
  ['consteval', 'constexpr'],
  ['__inline', 'inline'],
  ['__inline__', 'inline'],
  ['__forceinline', 'inline'],
]);

const qtMarks = new Map<string, FunctionDeclaration['qt']>([
  ['Q_INVOKABLE', 'invokable'],
  ['Q_SCRIPTABLE', 'invokable'],
  ['Q_SLOT', 'slot'],
  ['Q_SIGNAL', 'signal'],
]);

/** From the `:`, `try` or `{` through the last `}`. */
export function lowerBody(tokens: Tokens, lowering: Lowering): PackedBody {
  const braces = tokens[0];
  const lower = () => lowerBodyAfresh(tokens, lowering);
  return lowering.bodies && tokens.length === 1 && isBraces(braces)
    ? lowering.bodies.reuseOr(braces, lowering, lower)
    : lower();
}

function lowerBodyAfresh(tokens: Tokens, lowering: Lowering): PackedBody {
  const span = spanOf(tokens);
  const initializers: MemberInitializer[] = [];
  const { selected: outer, cues: outerCues } = lowering;
  const cues = (lowering.cues = new Set<string>());
  const selected = (lowering.selected = new Set<string>());
  let at = tokens[0]?.text === 'try' ? 1 : 0;
  for (let token = tokens[at]; token; token = tokens[++at]) {
    const args = tokens[at + 1];
    const isLast = at + 2 >= tokens.length || tokens[at + 2]?.text === 'catch';
    if (isName(token) && (isParens(args) || (isBraces(args) && !isLast))) {
      const name = lowerName(token, lowering);
      initializers.push({
        start: token.start,
        end: args.end,
        name,
        args: lowerArguments(args, lowering, hasMacroShape(name.text)),
      });
      at++;
    } else if (isBraces(token)) break;
    else if (!/^(:|,|\.\.\.)$/.test(token.text) && !hasMacroShape(token.text)) lowering.damage(token);
  }
  const braces = tokens[at];
  let block: Block = braces
    ? lowerBlock(braces, lowering)
    : { kind: 'block', start: span.end, end: span.end, statements: [] };
  const { handlers, next } = lowerHandlers(tokens, at + 1, lowering);
  if (handlers.length > 0)
    block = { kind: 'block', ...span, statements: [{ kind: 'try', ...span, body: block, handlers }] };
  if (next !== tokens.length) lowering.damage(braces ? spanOf(tokens.slice(next)) : span);
  for (const include of lowering.lateIncludes) if (encloses(span, include)) lowering.damage(include);
  lowering.selected = outer;
  if (outer) for (const name of selected) outer.add(name);
  lowering.cues = outerCues;
  if (outerCues) for (const cue of cues) outerCues.add(cue);
  return packBody({ selected: [...selected].join(';'), cues: [...cues].join(';'), initializers, block }, span);
}

function applyQualifiers(declaration: FunctionDeclaration, tokens: Tokens, lowering: Lowering): void {
  const addCondition = (condition: Tokens, around: Span) =>
    (declaration.conditions ??= []).push(lowerExpression(condition, lowering, around));
  tokens.forEach((token, at) => {
    const { text } = token;
    const flag = flags.get(text);
    const qt = qtMarks.get(text);
    const next = tokens[at + 1];
    if (flag) declaration[flag] = true;
    else if (qt) declaration.qt = qt;
    else if (text === '&' || text === '&&') declaration.refQualifier = text;
    else if (text === 'throw' && next?.inner.length === 0) declaration.noexcept = true;
    else if (text === 'noexcept') {
      if (!isParens(next) || next.inner[0]?.text !== 'false') declaration.noexcept = true;
      if (isParens(next)) addCondition(next.inner, next);
    } else if (text === 'requires') addCondition(token.inner.slice(1), token);
    if (flag || qt) token.accounted = true;
  });
}

/** `declarator`'s last step is `parameters`. */
export function lowerFunction(
  head: Head,
  declarator: ParsedDeclarator,
  parameters: Token,
  { start, end }: Span,
  lowering: Lowering,
  definedAt?: number,
): FunctionDeclaration {
  const list = parameters.inner[0] ?? parameters;
  const lowered = lowerParameters(list, lowering);
  const declaration: FunctionDeclaration = {
    kind: 'function',
    start,
    end,
    name: lowerName(declarator.name, lowering),
    parameters: lowered.parameters,
    parameterList: { start: list.start, end: list.end },
  };
  if (lowered.variadic) declaration.variadic = true;
  const trailing = trailingReturn(parameters.inner, lowering);
  const conversion = declarator.name.inner.findLast((part) => part.kind === 'operator');
  if (trailing) Object.assign(declaration, { returns: trailing, trailingReturn: true });
  else if (hasType(head)) {
    declaration.returns = applySteps(
      lowerBaseType(head.type, lowering, definedAt),
      declarator.steps.slice(0, -1),
      lowering,
    );
  } else if (conversion?.text.startsWith('operator ')) {
    declaration.returns = lowerType(conversion.inner.slice(1), lowering, conversion);
  }
  if (head.condition) declaration.conditions = [lowerExpression(head.condition.inner, lowering, head.condition)];
  applyQualifiers(declaration, head.specifiers, lowering);
  applyQualifiers(declaration, parameters.inner, lowering);
  const first = declarator.tail[0];
  const value = declarator.tail[1];
  if (first && first.text !== '=') declaration.body = lowerBody(declarator.tail, lowering);
  else if (value?.text === 'default') declaration.defaulted = true;
  else if (value?.text === 'delete') declaration.deleted = true;
  else if (value?.kind === 'number' || value?.text === 'NULL') declaration.pure = true;
  else if (first) lowering.damage(spanOf(declarator.tail));
  return declaration;
}
