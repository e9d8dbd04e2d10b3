// Texts that the program prints: what it reads from a Word or PDF file, and a rule's explanation.

import * as path from "node:path";
import * as vscode from "vscode";

import { command, showFailure } from "./messages";
import type { Program } from "./program";
import { t } from "./settings";

/** With the file's own path, by which the server finds its configuration and accepted findings. */
export const READ_ONLY_SCHEME = "tiaowen";
const RULE_SCHEME = "tiaowen-rule";

export function fileOf(uri: vscode.Uri): vscode.Uri {
  return uri.with({ scheme: "file" });
}

async function chooseFile(): Promise<vscode.Uri | undefined> {
  const title = t("选择要检查的文件", "Choose the file to check");
  return (await vscode.window.showOpenDialog({ title, filters: { "Word, PDF": ["docx", "pdf"] } }))?.[0];
}

export function register(program: Program): vscode.Disposable[] {
  const changed = new vscode.EventEmitter<vscode.Uri>();
  const watchers = new Map<string, vscode.Disposable>();
  const textOf = (uri: vscode.Uri) => program.run("text", [fileOf(uri).fsPath]);

  // The findings follow each save in Word, which replaces the file rather than changing it.
  const watch = (uri: vscode.Uri) => {
    if (watchers.has(uri.toString())) return;
    const file = fileOf(uri).fsPath;
    const watcher = vscode.workspace.createFileSystemWatcher(new vscode.RelativePattern(vscode.Uri.file(path.dirname(file)), "*"));
    const refresh = (saved: vscode.Uri) => saved.fsPath === file && changed.fire(uri);
    watcher.onDidChange(refresh);
    watcher.onDidCreate(refresh);
    watchers.set(uri.toString(), watcher);
  };

  const check = async (given?: vscode.Uri) => {
    const uri = (given ?? (await chooseFile()))?.with({ scheme: READ_ONLY_SCHEME });
    if (!uri) return;
    // Read here first, so that a refusal comes in the program's words and opens no empty tab.
    await textOf(uri);
    changed.fire(uri);
    // Unlike openTextDocument, this holds on to nothing, so the findings go when the tab is closed.
    await vscode.commands.executeCommand("vscode.openWith", uri, "default", { preview: false });
    await vscode.commands.executeCommand("workbench.panel.markers.view.focus");
    await vscode.commands.executeCommand("workbench.action.focusActiveEditorGroup");
  };

  return [
    vscode.workspace.registerTextDocumentContentProvider(READ_ONLY_SCHEME, {
      onDidChange: changed.event,
      provideTextDocumentContent(uri) {
        watch(uri);
        return textOf(uri).catch((error: unknown) => {
          showFailure(error);
          throw error;
        });
      },
    }),
    vscode.workspace.registerTextDocumentContentProvider(RULE_SCHEME, {
      provideTextDocumentContent: (uri) => program.run("explain", ["--", uri.path.slice(1)]),
    }),
    vscode.workspace.onDidCloseTextDocument(({ uri, isClosed }) => {
      // A change of language also fires this.
      if (!isClosed) return;
      watchers.get(uri.toString())?.dispose();
      watchers.delete(uri.toString());
    }),
    command("checkFile", check),
  ];
}
