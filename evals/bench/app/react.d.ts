// React ships no types. These are the parts that the busy application uses.
declare module 'react' {
  export function createElement(tag: string, props: object | null, ...children: unknown[]): object;
}
declare module 'react-dom' {
  export function flushSync(work: () => void): void;
}
declare module 'react-dom/client' {
  export function createRoot(container: Element): { render(tree: object): void };
}
