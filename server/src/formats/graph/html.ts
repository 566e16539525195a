import { createHash } from 'node:crypto';
import type { Graph } from './graph';
import type { RankedClass } from './ranking';

/** The graph, the ranking or both. */
export type PageData = (Graph & { ranking?: RankedClass[] }) | { ranking: RankedClass[] };

/**
 * One self-contained page, for the editor and for `confidant report`. `script` is the text of dist/graph.js.
 * The policy lets that one script run and nothing load. The user's names reach the page as JSON only.
 */
export function graphToHtml(data: PageData, script: string): string {
  // The hash must be that of the text as an HTML parser hands it on.
  const code = script.replace(/\r\n?/g, '\n').replace(/<\/(script)/gi, '<\\/$1');
  const hash = createHash('sha256').update(code).digest('base64');
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'sha256-${hash}'; base-uri 'none'; form-action 'none'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Confidant report</title>
</head>
<body>
<noscript>This page needs JavaScript.</noscript>
<script type="application/json" id="graph-data">${JSON.stringify(data).replace(/</g, '\\u003c')}</script>
<script>${code}</script>
</body>
</html>
`;
}
