import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

import { findBinary } from "./binary";

const LANGUAGES: readonly string[] = ["markdown", "plaintext", "git-commit"];

let client: LanguageClient | undefined;
let restarting: Promise<void> = Promise.resolve();

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const output = vscode.window.createOutputChannel("Dateline");
  // One restart at a time, or two servers could be left running.
  const restart = (): Promise<void> =>
    (restarting = restarting.then(() => start(context, output)).catch(showError));
  context.subscriptions.push(
    output,
    vscode.commands.registerCommand("dateline.restart", restart),
    vscode.workspace.onDidGrantWorkspaceTrust(restart),
    vscode.workspace.onDidChangeConfiguration((change: vscode.ConfigurationChangeEvent): void => {
      if (change.affectsConfiguration("dateline.path")) void restart();
    }),
  );
  await restart();
}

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
      documentSelector: LANGUAGES.map((language: string) => ({ language })),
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
