import {
  basesOf,
  classesIn,
  compareParameters,
  displayName,
  isDestructor,
  methodsOf,
  overloadsIn,
  overriddenBy,
  type Base,
  type ClassEntity,
  type FunctionEntity,
} from '../../../semantics';
import { makeOverridePublic, makeOverridePublicTitle } from '../fixes/change-access';
import type { Rule } from '../../rule';

/**
 * The public virtual function of a public base that a member surely overrides. Only the nearest declaration along each
 * path counts: below a class that has made it non-public, it is no longer part of the interface.
 */
function publicVirtualBehind(fn: FunctionEntity): FunctionEntity | undefined {
  const overridden = overriddenBy(fn);
  const isMarked = !!(fn.declaration.override ?? fn.declaration.final);
  const seen = new Set<ClassEntity>();
  const search = ({ entity, specifier }: Base): FunctionEntity[] => {
    if (!entity || specifier.access !== 'public' || seen.has(entity)) return [];
    seen.add(entity);
    const own = overloadsIn(entity, fn.name).filter((each) => overridden.includes(each));
    if (own.length === 0) return basesOf(entity).flatMap(search);
    const same = own.filter((each) => compareParameters(fn, each) === 'same');
    const meant = same.length > 0 ? same : isMarked ? own : [];
    return meant.every(({ access }) => access === 'public') ? meant : [];
  };
  return overridden.length > 0 && fn.owner ? basesOf(fn.owner).flatMap(search)[0] : undefined;
}

function narrowedBy(fn: FunctionEntity): FunctionEntity | undefined {
  return fn.access === 'public' || isDestructor(fn) || fn.declaration.fromMacro ? undefined : publicVirtualBehind(fn);
}

const example = (access: string): string => `class Shape {
 public:
  virtual ~Shape() = default;
  virtual double area() const = 0;
};

class Square : public Shape {
 ${access}:
  double area() const override { return 4; }
};
`;

export const narrowedOverride: Rule = {
  id: 'narrowed-override',
  severity: 'strict',
  explanation: {
    summary: 'A private or protected function overrides a public virtual function of a public base.',
    why: 'Access is checked against the static type, so anyone can still call the override through a reference to the base. The label protects nothing, and code that works on the base stops compiling when it is given the derived type.',
    fine: 'Many projects narrow callbacks on purpose, to keep them out of the way of the class’s users.',
    silent:
      'Destructors, overrides for a private or protected base, and overrides of a function that a class in between has already narrowed.',
    bad: example('private'),
    good: example('public'),
    fixes: [makeOverridePublicTitle],
  },
  *check({ model, file }) {
    for (const cls of classesIn(model, file)) {
      if (cls.declaration.bases.length === 0) continue;
      for (const fn of methodsOf(cls)) {
        const virtual = narrowedBy(fn);
        if (!virtual) continue;
        yield {
          place: fn.place,
          message: `\`${fn.name}\` is ${fn.access} in \`${displayName(cls)}\`, but anyone can call it as the public \`${displayName(virtual)}\`.`,
          related: [{ place: virtual.place, message: 'It overrides this public function.' }],
          fixes: [makeOverridePublic(fn, (other) => other.kind === 'function' && !!narrowedBy(other))],
        };
      }
    }
  },
};
