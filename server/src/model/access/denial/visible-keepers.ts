import { keepersIn, type Keeper } from '../../index/keepers';
import { Table } from '../../index/keys';
import type { Site } from '../../index/opened';
import type { Model } from '../../model';
import type { SourceFile } from '../../source-file';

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

function keepersSeen(model: Model, from: SourceFile, table: Table, name: string): PlacedKeeper[] {
  const sites = model.tables.keys.sitesWhere(table, name, (file) => model.sees(from, file));
  return sites.length === 0 ? [] : sites.flatMap(keepersAt);
}

/** The classes in sight of a file that have a non-public member of this name. */
export function keepersOfMember(model: Model, from: SourceFile, name: string): PlacedKeeper[] {
  return keepersSeen(model, from, Table.closedMember, name).filter(({ closed }) => closed.includes(name));
}

/** The classes of this name, in sight of a file, that restrict something which is used without a name. */
export function keepersOfClass(model: Model, from: SourceFile, name: string): PlacedKeeper[] {
  return keepersSeen(model, from, Table.restrictingClass, name).filter(
    (keeper) => keeper.name === name && keeper.limitsNameless,
  );
}
