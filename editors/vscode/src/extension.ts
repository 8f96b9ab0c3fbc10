import * as vscode from "vscode";
import { LanguageClient, type Middleware } from "vscode-languageclient/node";

import { findBinary } from "./binary";
import { CODE, type Filter, selector } from "./languages";

let client: LanguageClient | undefined;
let restarting: Promise<void> | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const output = vscode.window.createOutputChannel("Dateline");
  // One restart at a time, or two servers could be left running.
  const restart = (): Promise<void> =>
    (restarting = Promise.resolve(restarting).then(() => start(context, output)).catch(showError));
  // The extension wakes in every window, and the server only where there is something to read.
  const startIfNeeded = async (): Promise<void> => {
    const isRead = (document: vscode.TextDocument): boolean => vscode.languages.match(documents(), document) > 0;
    if (!restarting && vscode.workspace.textDocuments.some(isRead)) await restart();
  };
  const restartIfStarted = (): Promise<void> => (restarting ? restart() : startIfNeeded());
  context.subscriptions.push(
    output,
    vscode.commands.registerCommand("dateline.restart", restart),
    vscode.workspace.onDidGrantWorkspaceTrust(restartIfStarted),
    vscode.workspace.onDidOpenTextDocument(startIfNeeded),
    vscode.workspace.onDidChangeConfiguration((change: vscode.ConfigurationChangeEvent): void => {
      if (["dateline.path", "dateline.codeComments"].some((key) => change.affectsConfiguration(key))) void restartIfStarted();
    }),
  );
  await startIfNeeded();
}

function documents(): Filter[] {
  return selector(vscode.workspace.getConfiguration("dateline").get<boolean>("codeComments", false));
}

/** VS Code takes a document's colours from one provider, which in source code must be the language's own. */
const leaveCodeItsColours: Middleware = {
  provideDocumentSemanticTokens: (document, token, next) => (CODE.includes(document.languageId) ? null : next(document, token)),
  provideDocumentRangeSemanticTokens: (document, range, token, next) =>
    CODE.includes(document.languageId) ? null : next(document, range, token),
};

export async function deactivate(): Promise<void> {
  const running = client;
  client = undefined;
  if (running?.needsStop()) await running.stop();
}

async function start(context: vscode.ExtensionContext, output: vscode.OutputChannel): Promise<void> {
  await deactivate();
  const command = findBinary({
    setting: vscode.workspace.getConfiguration("dateline").get<string>("path", ""),
    workspace: vscode.workspace.workspaceFolders?.[0]?.uri.fsPath,
    isTrusted: vscode.workspace.isTrusted,
    extension: context.extensionPath,
  });
  client = new LanguageClient(
    "dateline",
    "Dateline",
    { command, args: ["lsp"] },
    {
      documentSelector: documents(),
      middleware: leaveCodeItsColours,
      initializationOptions: (): unknown => vscode.workspace.getConfiguration("dateline"),
      synchronize: { configurationSection: "dateline" },
      outputChannel: output,
    },
  );
  await client.start();
}

function showError(error: unknown): void {
  const message = error instanceof Error ? error.message : String(error);
  void vscode.window.showErrorMessage(message, "Open Settings").then((choice: string | undefined): void => {
    if (choice) void vscode.commands.executeCommand("workbench.action.openSettings", "dateline.path");
  });
}
