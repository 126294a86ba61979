import { execFile } from "node:child_process";
import { homedir } from "node:os";
import { promisify } from "node:util";
import { commands, window, workspace, type ExtensionContext, type LogOutputChannel } from "vscode";
import {
  DidChangeConfigurationNotification,
  DocumentFormattingRequest,
  FoldingRangeRequest,
  LanguageClient,
  type TextDocumentFilter,
} from "vscode-languageclient/node";
import { drafts, sources } from "./selectors.js";

let client: LanguageClient | undefined;
let lastStep = Promise.resolve();

const currentSettings = () => workspace.getConfiguration().get<object>("abnf");

/**
 * A formatter for drafts would compete with the user's own, and folding ranges would displace
 * folding by indentation. So these two features are offered for `selector` alone.
 */
function keepDraftsOut(created: LanguageClient, selector: TextDocumentFilter[]): void {
  for (const feature of [created.getFeature(DocumentFormattingRequest.method), created.getFeature(FoldingRangeRequest.method)]) {
    const initialize = feature.initialize.bind(feature);
    feature.initialize = (capabilities) => initialize(capabilities, selector);
  }
}

async function canRun(command: string): Promise<boolean> {
  try {
    await promisify(execFile)(command, ["--version"], { timeout: 30_000 });
    return true;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const fault = code === "ENOENT" ? "was not found" : `does not run (${message.trim()})`;
    void window
      .showErrorMessage(`"${command}" ${fault}. Install abnf-lsp, or give its full path in the setting abnf.path.`, "Open Settings")
      .then((choice) => choice && commands.executeCommand("workbench.action.openSettings", "abnf.path"));
    return false;
  }
}

async function start(outputChannel: LogOutputChannel): Promise<void> {
  const settings = workspace.getConfiguration("abnf");
  const command = (settings.get<string>("path") || "abnf-lsp").replace(/^~(?=\/)/, homedir);
  if (!workspace.isTrusted || !(await canRun(command))) return;
  const selector = sources(Object.keys(settings.get<object>("languages") ?? {}));
  client = new LanguageClient(
    "abnf",
    "ABNF",
    { command },
    {
      documentSelector: [...selector, ...drafts],
      initializationOptions: currentSettings,
      outputChannel,
    },
  );
  keepDraftsOut(client, selector);
  await client.start();
}

async function forwardSettings(): Promise<void> {
  if (client?.isRunning()) await client.sendNotification(DidChangeConfigurationNotification.type, { settings: currentSettings() });
}

async function stop(): Promise<void> {
  const old = client;
  client = undefined;
  if (old?.isRunning()) await old.dispose();
}

export function activate(context: ExtensionContext): Promise<void> {
  const output = window.createOutputChannel("ABNF", { log: true });
  // A client can be neither stopped while it starts nor told while it stops, so the steps take turns.
  const enqueue = (step: () => Promise<void>) => (lastStep = lastStep.then(step).catch((error) => output.error(String(error))));
  const restart = () => {
    void enqueue(stop);
    return enqueue(() => start(output));
  };
  context.subscriptions.push(
    output,
    commands.registerCommand("abnf.restart", restart),
    workspace.onDidGrantWorkspaceTrust(restart),
    // A client's command and selector are fixed.
    workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("abnf.path") || change.affectsConfiguration("abnf.languages")) void restart();
      else if (change.affectsConfiguration("abnf")) void enqueue(forwardSettings);
    }),
  );
  return restart();
}

export function deactivate(): Promise<void> {
  return lastStep.then(stop);
}
