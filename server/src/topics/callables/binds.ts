import { qualifiedName, referenceIn, typeIn, type Analysis } from '../../semantics';
import type { ExpressionOf } from '../../summary/expressions';
import { callOfAny } from './algorithm-calls';
import { functionsNamedBy, isCallableType } from './callable';
import { unwrapped } from './code';
import { suspectsByWord } from './suspects';

type Call = ExpressionOf<'call'>;

const binders = ['bind', 'bind_front', 'bind_back'];

export const withBinds = suspectsByWord(binders, callOfAny(binders));

/** `std::bind` or `boost::bind`, for a call of one. */
export function binderOf(analysis: Analysis, { callee, args }: Call): string | undefined {
  if (callee.kind !== 'name') return undefined;
  const [title, rival] = new Set(referenceIn(analysis, callee)?.targets.map(qualifiedName));
  const [first] = args.items;
  if (!title || rival || !first || !/^(std|boost)::bind(_front|_back)?$/.test(title)) return undefined;
  // After `using namespace std`, a plain `bind` may still be the one for sockets.
  const target = unwrapped(analysis, first);
  const bindsCallable = isCallableType(typeIn(analysis, target)) || functionsNamedBy(analysis, target).length > 0;
  return callee.name.qualifier || bindsCallable ? title : undefined;
}
