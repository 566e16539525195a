import { noSite, type SealedReader } from '../../server/src/index/sealed';

/** The whole of a sealed summary as plain data again. */
export function unsealed(sealed: SealedReader | undefined) {
  if (!sealed) return undefined;
  const sites = Array.from({ length: sealed.siteCount }, (_, site) => sealed.declaration(site));
  const declarations = [];
  sites.forEach((declaration, site) => {
    const parent = sealed.parentOf(site);
    (parent === noSite ? declarations : sites[parent].members).push(declaration);
  });
  const sections = ['includes', 'macros', 'branches', 'words', 'strays', 'damaged', 'suppressionComments'] as const;
  const entries = sections.map((name) => [name, sealed.section(name)]);
  return { declarations, usesCpp: sealed.usesCpp, ...Object.fromEntries(entries) };
}
