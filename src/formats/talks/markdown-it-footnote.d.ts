declare module 'markdown-it-footnote' {
  export default function footnotePlugin(parser: unknown): void;
}
