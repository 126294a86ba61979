// As much of the module `vscode` as the extension needs to start a server and show its findings.
import { basename, extname } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

class EventEmitter {
  listeners = new Set();
  event = (listener, self) => {
    const bound = listener.bind(self);
    this.listeners.add(bound);
    return { dispose: () => this.listeners.delete(bound) };
  };
  fire = (value) => [...this.listeners].forEach((listener) => listener(value));
  dispose() {}
}

/** Gives `known` every other member too, as a function or class that does nothing. */
function lenient(known) {
  const inert = function () {
    return new.target ? undefined : lenient({});
  };
  return new Proxy(known, { get: (target, key) => (key in target || key === "then" ? target[key] : inert) });
}

const uriOf = (path) => ({ scheme: "file", fsPath: path, path, toString: () => pathToFileURL(path).href });

function matches(selector, { uri, languageId }) {
  const expression = (glob) => new RegExp(`^${glob.replace("**/", "").replaceAll(".", "\\.").replaceAll("*", ".*")}$`);
  return selector.some(({ language, pattern }) => (language ? language === languageId : expression(pattern).test(basename(uri.path))));
}

/** `settings` has the keys of settings.json, and `files` maps the names of the open files to their texts. */
export function stubEditor({ root, files, settings, isTrusted }) {
  const configuration = new EventEmitter();
  const trust = new EventEmitter();
  const errors = [];
  const diagnostics = new Map();
  const providers = new Set();
  const documents = Object.entries(files).map(([name, text]) => ({
    uri: uriOf(`${root}/${name}`),
    languageId: extname(name).slice(1),
    version: 1,
    getText: () => text,
  }));
  const section = () => Object.fromEntries(Object.entries(settings).map(([key, value]) => [key.replace("abnf.", ""), value]));
  const register = (kind) => (selector, provider) => {
    const entry = { kind, selector, provider };
    providers.add(entry);
    return { dispose: () => providers.delete(entry) };
  };
  const workspace = lenient({
    isTrusted,
    workspaceFolders: [{ uri: uriOf(root), name: "project" }],
    textDocuments: documents,
    notebookDocuments: [],
    getConfiguration: (name) => ({ get: (key, fallback) => (name ? settings[`${name}.${key}`] : section()) ?? fallback }),
    onDidChangeConfiguration: configuration.event,
    onDidGrantWorkspaceTrust: trust.event,
  });
  const known = {
    version: "1.91.0",
    env: { appName: "stub", language: "en" },
    EventEmitter,
    Uri: { file: uriOf, parse: (text) => uriOf(fileURLToPath(text)) },
    CodeActionKind: { Empty: { append() { return this; } } },
    CancellationTokenSource: class {
      token = { isCancellationRequested: false };
      cancel() {}
    },
    Diagnostic: class {
      constructor(range, message) {
        this.message = message;
      }
    },
    workspace,
    window: lenient({
      tabGroups: lenient({ all: [] }),
      visibleTextEditors: documents.map((document) => ({ document })),
      activeTextEditor: undefined,
      showErrorMessage: async (message) => void errors.push(message),
      showWarningMessage: async (message) => void errors.push(message),
      createOutputChannel: () => lenient({ error: (message) => errors.push(message) }),
    }),
    commands: lenient({}),
    languages: lenient({
      match: (selector, document) => (matches(selector, document) ? 10 : 0),
      createDiagnosticCollection: () => ({
        set: (uri, found) => diagnostics.set(basename(uri.path), found.map(({ message }) => message)),
        dispose: () => diagnostics.clear(),
      }),
      registerDocumentFormattingEditProvider: register("formatting"),
      registerFoldingRangeProvider: register("folding"),
      registerRenameProvider: register("rename"),
    }),
  };
  return {
    // The bundle copies the module's own properties, and inherits the rest from its prototype.
    vscode: Object.assign(Object.create(lenient({})), known),
    errors,
    diagnostics,
    /** The names of the open files for which a provider of this kind is registered. */
    served: (kind) =>
      documents
        .filter((document) => [...providers].some((entry) => entry.kind === kind && matches(entry.selector, document)))
        .map(({ uri }) => basename(uri.path)),
    set(key, value) {
      settings[key] = value;
      configuration.fire({ affectsConfiguration: (name) => `${key}.`.startsWith(`${name}.`) });
    },
    grantTrust() {
      workspace.isTrusted = true;
      trust.fire();
    },
  };
}
