import { filesMentioningNear, type ClassEntity } from '../semantics';
import { isPublished } from '../usage/marks';

const mostFiles = 12;

/**
 * Whether a change to a class and to some of its members stays within a few files. Only then is it worth a hint: a sweep
 * through the project costs its reviewers more than it gains, and costs too much to try out for each finding.
 */
export function isLocalChange(cls: ClassEntity, ...members: readonly string[]): boolean {
  return (
    !isPublished(cls) && [cls.name, ...members].every((name) => filesMentioningNear(cls, name).length <= mostFiles)
  );
}
