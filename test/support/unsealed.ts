import { noSite, sectionNames, traits, type SealedReader } from '../../server/src/index/sealed';

/** The whole of a sealed summary as plain data again. */
export function unsealed(sealed: SealedReader | undefined) {
  if (!sealed) return undefined;
  const sites = Array.from({ length: sealed.siteCount }, (_, site) => sealed.declaration(site));
  const declarations = [];
  sites.forEach((declaration, site) => {
    const parent = sealed.parentOf(site);
    (parent === noSite ? declarations : sites[parent].members).push(declaration);
  });
  const entries = [
    ...sectionNames.map((name) => [name, sealed.section(name)]),
    ...traits.map((trait) => [trait, sealed.is(trait)]),
  ];
  return { declarations, ...Object.fromEntries(entries) };
}
