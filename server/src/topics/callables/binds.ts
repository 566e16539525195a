import type { ExpressionOf } from '../../summary/expressions';
import { qualifiedName, referenceIn, typeIn, type Analysis, type Model } from '../../semantics';
import type { SourceFile } from '../../index/source-file';
import { callsOfAny } from './algorithm-calls';
import { functionsNamedBy, isCallableType } from './callable';
import { analysesMatching, expressionsOf, isDiscarded, unwrapped } from './code';

type Call = ExpressionOf<'call'>;

const bindCall = callsOfAny(['bind', 'bind_front', 'bind_back']);

export interface DiscardedBind {
  analysis: Analysis;
  call: Call;
  /** `std::bind`, `boost::bind`. */
  title: string;
}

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

export function discardedBindsIn(model: Model, file: SourceFile): DiscardedBind[] {
  return [...analysesMatching(model, file, bindCall)].flatMap((analysis) =>
    expressionsOf(analysis, 'call').flatMap((call) => {
      const title = isDiscarded(analysis, call) && binderOf(analysis, call);
      return title && !referenceIn(analysis, call.callee)?.inMacro ? [{ analysis, call, title }] : [];
    }),
  );
}
