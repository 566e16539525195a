// The ranking as plain data, and the words for it. The page imports this file, so it holds no analysis.
import type { EncapsulationView, StepView } from '../../review/encapsulation';
import { counted } from '../../text/prose';
import type { Locate, SourceLocation } from './graph';

export interface RankedStep {
  kind: StepView['kind'];
  name: string;
  location: SourceLocation;
}

export interface RankedClass extends Omit<EncapsulationView, 'place' | 'steps' | 'doubts'> {
  location: SourceLocation;
  steps: RankedStep[];
  doubts: { reason: string; location: SourceLocation }[];
}

const stepLabels: Record<StepView['kind'], string> = {
  'remove-friend': 'Remove friend',
  'make-private': 'Make private',
  'make-protected': 'Make protected',
  'return-const': 'Return const',
  'move-out': 'Move out',
};

export function rankedClass({ place, steps, doubts, ...counts }: EncapsulationView, locate: Locate): RankedClass {
  return {
    ...counts,
    location: locate(place),
    steps: steps.map(({ kind, name, place }) => ({ kind, name, location: locate(place) })),
    doubts: doubts.map(({ reason, place }) => ({ reason, location: locate(place) })),
  };
}

export const gainOf = ({ canTouch, afterMoves }: RankedClass): number => canTouch - afterMoves;

export function stepGroups({ steps }: RankedClass): { label: string; steps: RankedStep[] }[] {
  return Object.entries(stepLabels)
    .map(([kind, label]) => ({ label, steps: steps.filter((step) => step.kind === kind) }))
    .filter((group) => group.steps.length > 0);
}

/** "41 functions can touch its data and 12 do; 30 could after Tighten class, and 24 after the moves". */
export function outlookOf({ canTouch, doTouch, afterTightening, afterMoves, doubts }: RankedClass): string {
  if (canTouch === 0) return 'It has no hidden data';
  const can = `${doubts.length > 0 ? 'At least ' : ''}${counted(canTouch, 'function')} can touch its data`;
  const later = [
    ...(afterTightening < canTouch ? [`${afterTightening} after Tighten class`] : []),
    ...(afterMoves < afterTightening ? [`${afterMoves} after the moves`] : []),
  ];
  return [`${can} and ${doTouch} ${doTouch === 1 ? 'does' : 'do'}`, ...later].join('; ');
}

/** Of all the classes that were measured. */
export function totalOf(classes: readonly RankedClass[]): string {
  const sum = (count: 'canTouch' | 'afterTightening' | 'afterMoves') =>
    classes.reduce((total, cls) => total + cls[count], 0).toLocaleString('en');
  const open = classes.filter(({ steps }) => steps.length > 0).length;
  const measured = counted(classes.length, 'class', 'classes');
  if (open === 0) return `Nothing is to be tightened in ${measured}.`;
  return (
    `${open.toLocaleString('en')} of ${measured} can be tightened. Functions that can touch hidden data: ` +
    `${sum('canTouch')} now, ${sum('afterTightening')} after Tighten class, ${sum('afterMoves')} after the moves.`
  );
}
