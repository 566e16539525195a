import { knownRules, ruleNamed, unknownRuleMessage, unusedSuppression } from '../config/catalog';
import { levels, overlay, severityOf, type Config, type Level, type Preset } from '../config/config';
import type { Severity } from '../topics/rule';
import { UsageError } from './output';

export interface SelectionOptions {
  preset?: Preset;
  rule?: string[];
  ignoreRule?: string[];
  minSeverity?: Severity;
}

/** The findings that the flags of a run ask for. */
export class Selection {
  private readonly named: readonly string[];
  private readonly ignored: readonly string[];

  constructor(private readonly options: SelectionOptions) {
    this.named = idsIn(options.rule);
    this.ignored = idsIn(options.ignoreRule);
  }

  /** Tells apart selections that adjust a config differently. */
  get key(): unknown {
    return [this.options.preset, this.named, this.ignored];
  }

  /** A file's config as the flags change it. */
  readonly adjust = (own: Config): Config => {
    const config = overlay(own, { preset: this.options.preset });
    // Whether a suppression is used shows only when its rule runs.
    const needsAll = this.named.includes(unusedSuppression.id);
    const rules: Record<string, Level> = {};
    for (const rule of knownRules) {
      if (!this.wants(rule.id)) {
        if (!needsAll) rules[rule.id] = 'off';
      } else if (this.named.length > 0 && !severityOf(config, rule)) {
        rules[rule.id] = rule.severity === 'strict' ? 'hint' : rule.severity;
      }
    }
    return overlay(config, { rules });
  };

  readonly admits = ({ rule, severity }: { rule: string; severity: Severity }): boolean =>
    this.wants(rule) && levels.indexOf(severity) >= levels.indexOf(this.options.minSeverity ?? 'hint');

  private wants(id: string): boolean {
    return !this.ignored.includes(id) && (this.named.length === 0 || this.named.includes(id));
  }
}

function idsIn(values: readonly string[] = []): string[] {
  const ids = values.flatMap((value) => value.split(',')).map((id) => id.trim());
  const unknown = ids.find((id) => !ruleNamed(id));
  if (unknown !== undefined)
    throw new UsageError(`${unknownRuleMessage(unknown)}; \`confidant explain\` lists them all`);
  return ids;
}
