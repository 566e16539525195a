export { graphToDot } from './dot';
export { buildGraph, type Graph, type Locate, type SourceLocation } from './graph';
export { graphToHtml } from './html';
export { graphToMermaid } from './mermaid';
