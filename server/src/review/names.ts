import type { SourceFile } from '../index/source-file';
import {
  definitionsOfMacro,
  displayName,
  entityAround,
  isDefinedClass,
  namespaceOf,
  type ClassEntity,
  type Model,
} from '../semantics';

const mostExpansions = 8;

/** The namespaces that a name stands for, since it may be a macro. */
function expanded(file: SourceFile, model: Model, name: string, depth = 0): string[] {
  const definitions = definitionsOfMacro(model, name).filter(({ parameters }) => !parameters);
  const [body, ...rivals] = new Set(definitions.map((definition) => definition.body.replace(/\s+/g, '')));
  const parts = body?.split('::').filter(Boolean);
  if (parts?.every((part) => /^\w+$/.test(part)) && rivals.length === 0 && depth < mostExpansions) {
    return parts.flatMap((part) => (part === name ? part : expanded(file, model, part, depth + 1)));
  }
  // Left to the build, and never written by the user: `QT_NAMESPACE` inside `QT_BEGIN_NAMESPACE`.
  return depth === 0 && /^[A-Z\d]+(_[A-Z\d]+)+$/.test(name) && !file.mentions(name) ? [] : [name];
}

/** With its namespaces as its users write them. */
export function fullNameOf(cls: ClassEntity): string {
  if (cls.owner) return `${fullNameOf(cls.owner)}::${cls.name || '(unnamed)'}`;
  const namespaces = namespaceOf(cls).path.split('::').filter(Boolean);
  return [...namespaces.flatMap((name) => expanded(cls.file, cls.model, name)), displayName(cls)].join('::');
}

/** The class in which an offset lies, or in a member of which. */
export function classAt(model: Model, file: SourceFile, offset: number): ClassEntity | undefined {
  const entity = entityAround(model, file, offset);
  return entity && isDefinedClass(entity) ? entity : entity?.owner;
}
