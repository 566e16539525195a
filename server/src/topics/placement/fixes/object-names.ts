import type { ClassEntity } from '../../../semantics';
import { methodCasingOf } from '../../../editing/conventions';
import { casingOf, inCasing, wordsOfName } from '../../../editing/style';

/** `rectangle` for `Rectangle`, `selector` for `Compound_Selector`, in the casing of the class's parameters. */
export function namesForObject(cls: ClassEntity): string[] {
  const parameters = cls.declaration.members.flatMap((member) => (member.kind === 'function' ? member.parameters : []));
  const casings = parameters.flatMap(({ name }) => casingOf(name?.text ?? '') ?? []);
  const casing = casings.find((each) => each !== 'pascal') ?? (methodCasingOf(cls) === 'camel' ? 'camel' : 'snake');
  const words = wordsOfName(cls.name);
  const telling = words.filter((word, at) => at === 0 || !/^(impl|base|t|type|\d+)$/.test(word));
  return [inCasing(telling.slice(-1), casing), inCasing(words, casing), 'self', 'object'];
}
