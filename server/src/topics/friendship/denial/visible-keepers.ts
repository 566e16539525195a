import { keepersIn, type Keeper } from '../../../index/keepers';
import { Table } from '../../../index/keys';
import type { Site } from '../../../index/opened';
import { sitesSeenBy, type Model } from '../../../semantics';
import type { SourceFile } from '../../../index/source-file';

export interface PlacedKeeper extends Keeper {
  file: SourceFile;
  /** The path of its namespace. */
  namespace: string;
}

/** They depend on one site only, so they outlive models. */
const bySite = new WeakMap<Site, PlacedKeeper[]>();

function keepersAt(site: Site): PlacedKeeper[] {
  const { block, declaration } = site;
  let keepers = bySite.get(site);
  if (keepers) return keepers;
  const unplaced = declaration.kind === 'class' ? keepersIn(declaration) : [];
  keepers = unplaced.map((keeper) => Object.assign(keeper, { file: block.file, namespace: block.path }));
  bySite.set(site, keepers);
  return keepers;
}

/** The classes in sight of a file that have a non-public member of this name. */
export function keepersOfMember(model: Model, from: SourceFile, name: string): PlacedKeeper[] {
  const sites = sitesSeenBy(model, from, Table.closedMember, name);
  return sites.length === 0 ? [] : sites.flatMap(keepersAt).filter(({ closed }) => closed.includes(name));
}

/** The classes that a file names and sees, and that restrict something which is used without a name. */
export function touchyKeepersOf(model: Model, from: SourceFile): PlacedKeeper[] {
  return model.tables.keys
    .sitesMentionedIn(from, Table.restrictingClass, (file) => model.sees(from, file))
    .flatMap(keepersAt)
    .filter(({ name, limitsNameless }) => limitsNameless && from.mentions(name));
}
