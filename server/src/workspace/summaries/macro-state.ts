import { MacroTable } from '../../syntax/macros';
import type { MacroDefinition, MacroLookup } from '../../syntax/source';
import type { BuildSettings } from '../discovery/build-settings';

/** The names that a summary asked about, each between spaces. One string is far smaller than a set. */
export type Consulted = string;

/** Beyond this, splitting a `Consulted` is faster than searching it for each name. */
const MOST_NAMES_TO_SEARCH = 16;

export function mentionsAny(consulted: Consulted, names: ReadonlySet<string>): boolean {
  if (names.size > MOST_NAMES_TO_SEARCH) return consulted.split(' ').some((name) => names.has(name));
  for (const name of names) if (consulted.includes(` ${name} `)) return true;
  return false;
}

/** A project's macros, with a record of when each last changed its meaning. */
export class MacroState {
  version = 0;
  private readonly code = new MacroTable();
  private readonly overrides = new MacroTable();
  private readonly changedAt = new Map<string, number>();
  private build: BuildSettings | undefined;

  readonly lookup: MacroLookup = (name) => {
    const configured = this.overrides.lookup(name);
    return configured.length > 0 ? configured : this.code.lookup(name);
  };

  set(path: string, definitions: readonly MacroDefinition[]): void {
    this.record(this.code.set(path, definitions));
  }

  configure(build: BuildSettings): void {
    if (build === this.build) return;
    this.build = build;
    this.set('<command line>', build.defines);
    this.record(this.overrides.set('<config>', build.overrides));
  }

  changedSince(version: number): Set<string> {
    const names = new Set<string>();
    if (version < this.version) for (const [name, at] of this.changedAt) if (at > version) names.add(name);
    return names;
  }

  private record(names: readonly string[]): void {
    if (names.length > 0) this.version++;
    for (const name of names) this.changedAt.set(name, this.version);
  }
}
