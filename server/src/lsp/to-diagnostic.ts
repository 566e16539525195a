import { type Diagnostic, DiagnosticSeverity, DiagnosticTag } from 'vscode-languageserver/node';
import type { ConfigError } from '../config/parse';
import type { Model } from '../semantics';
import type { Finding } from '../review/findings';
import type { Severity } from '../topics/rule';
import { explanationLink } from './explanations';
import { locationOf } from './positions';
import type { Session } from './session';

const source = 'confidant';

const severities: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

export function toDiagnostic(session: Session, model: Model, finding: Finding): Diagnostic {
  return {
    source,
    code: finding.rule,
    codeDescription: explanationLink(finding.rule),
    message: finding.message,
    severity: severities[finding.severity],
    range: locationOf(session, model, finding.place).range,
    tags: finding.unnecessary ? [DiagnosticTag.Unnecessary] : undefined,
    relatedInformation: finding.related?.map(({ place, message }) => ({
      location: locationOf(session, model, place),
      message,
    })),
  };
}

export function configDiagnostic({ reason, position = { line: 0, character: 0 } }: ConfigError): Diagnostic {
  return {
    source,
    message: `This file is ignored until it is mended: ${reason}`,
    severity: DiagnosticSeverity.Error,
    range: { start: position, end: position },
  };
}
