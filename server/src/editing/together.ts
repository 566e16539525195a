import { classesIn, type ClassEntity } from '../semantics';
import type { Action } from './action';

/** Like fixes within one class as one action. Each is worked out on the result of the one before. */
export function together(cls: ClassEntity, fixesOf: (cls: ClassEntity) => Action[]): Action[] {
  const fixes = fixesOf(cls);
  if (fixes.length < 2) return fixes;
  const { path } = cls.file;
  const position = classesIn(cls.model, cls.file).indexOf(cls);
  const followUps: Action['followUps'] = (model) => {
    const file = model.file(path);
    const same = file && classesIn(model, file)[position];
    return same ? fixesOf(same) : [];
  };
  return fixes.slice(0, 1).map((first) => ({ ...first, followUps }));
}
