// What `build.js` puts into the page.

declare const WORKER_SCRIPT: string;

declare const LANGUAGES: readonly {
  readonly name: string;
  readonly title: string;
  readonly grammar: string;
  readonly hasLayout: boolean;
  readonly program: string;
}[];
