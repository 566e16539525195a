import { memberPointerMisusesIn } from '../member-pointers';
import { describeType, displayName } from '../../../semantics';
import { placeOf } from '../../../text/span';
import type { Rule } from '../../rule';

export const memberPointerCast: Rule = {
  id: 'member-pointer-cast',
  severity: 'warning',
  explanation: {
    summary:
      'A non-static member function is cast to a plain function pointer or `void*`, or its address is taken through an object.',
    why: 'A member function needs an object, and a pointer to one is usually twice the size of a plain pointer. Compilers that accept the cast produce a callback that runs with a wrong `this`. `&object.method` does not bind the object either: it is not valid C++.',
    fine: 'Static member functions are plain functions. For a C callback, pass a static function or a lambda without captures, and the object as the user data.',
    bad: `void startTimer(void (*callback)(void*), void* data);

struct Clock {
  void tick();
  void start() { startTimer(reinterpret_cast<void (*)(void*)>(&Clock::tick), this); }
};
`,
    good: `void startTimer(void (*callback)(void*), void* data);

struct Clock {
  void tick();
  void start() { startTimer([](void* self) { static_cast<Clock*>(self)->tick(); }, this); }
};
`,
  },
  *check({ model, file }) {
    for (const { expression, method, target } of memberPointerMisusesIn(model, file)) {
      const subject = method ? `\`${displayName(method)}\`` : 'This member function';
      const isData = target?.kind === 'pointer' && target.to.kind !== 'function';
      const fault = target
        ? `${isData ? `\`${describeType(target)}\`` : 'a plain function pointer'} cannot hold it`
        : 'taking its address through one does not bind them';
      yield {
        place: placeOf(file.path, expression),
        message: `${subject} needs an object, and ${fault}.`,
        related: method && [{ place: method.place, message: `\`${method.name}\` is not static.` }],
      };
    }
  },
};
