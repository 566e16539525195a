import { spellingOf } from '../code';
import { ambiguousAddressesIn } from '../member-pointers';
import { chooseOverload, chooseOverloadTitle } from '../fixes/choose-overload';
import { placeOf } from '../../../text/span';
import type { Rule } from '../../rule';

export const memberPointerAmbiguous: Rule = {
  id: 'member-pointer-ambiguous',
  severity: 'error',
  explanation: {
    summary: 'An `auto` variable is initialised with the address of an overloaded member function.',
    why: 'The type that is asked for chooses among overloads, and `auto` asks for none, so this cannot compile. A const and a non-const version are overloads too.',
    fine: "The rule is silent when a cast or the variable's own type chooses, and when the overloads stand in different `#if` branches or are constrained.",
    bad: `struct Canvas {
  void draw(int x);
  void draw(double x);
};

auto draw = &Canvas::draw;
`,
    good: `struct Canvas {
  void draw(int x);
  void draw(double x);
};

auto draw = static_cast<void (Canvas::*)(int)>(&Canvas::draw);
`,
    fixes: [chooseOverloadTitle],
  },
  *check({ model, file }) {
    for (const address of ambiguousAddressesIn(model, file)) {
      const { expression, name, overloads } = address;
      yield {
        place: placeOf(file.path, expression),
        message: `\`${spellingOf(file, name)}\` has ${overloads.length} overloads, and \`auto\` cannot choose one.`,
        related: overloads.map(({ place }) => ({ place, message: 'One overload is here.' })),
        fixes: chooseOverload(address),
      };
    }
  },
};
