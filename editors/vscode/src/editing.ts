// What the server's code actions, code lenses and completions need on this side.

import * as vscode from "vscode";

import type { Connection } from "./connection";
import { command } from "./messages";

const ACTION_KINDS = {
  insertBefore: "refactor.rewrite.tiaowen.insertBefore",
  insertAfter: "refactor.rewrite.tiaowen.insertAfter",
  deleteArticle: "refactor.rewrite.tiaowen.delete",
  renumber: "refactor.rewrite.tiaowen.renumber",
  fixAll: "source.fixAll.tiaowen",
};

async function showReferences(document: string, at: { line: number; character: number }): Promise<void> {
  const [uri, position] = [vscode.Uri.parse(document), new vscode.Position(at.line, at.character)];
  const found = await vscode.commands.executeCommand<vscode.Location[]>("vscode.executeReferenceProvider", uri, position);
  const citers = found.filter((location) => !location.range.contains(position));
  await vscode.commands.executeCommand("editor.action.showReferences", uri, position, citers);
}

/** VS Code ignores a trigger character that is a letter, as 第 is. */
function suggestAfterOrdinal(connection: Connection, { document, contentChanges, reason }: vscode.TextDocumentChangeEvent): void {
  const isTyped = reason === undefined && contentChanges.length === 1 && document === vscode.window.activeTextEditor?.document;
  const isWanted = vscode.workspace.getConfiguration("editor", document).get("suggestOnTriggerCharacters");
  if (isTyped && isWanted && contentChanges[0]?.text.endsWith("第") && connection.statusOf(document)?.state === "checked") {
    void vscode.commands.executeCommand("editor.action.triggerSuggest", { auto: true });
  }
}

export function register(connection: Connection): vscode.Disposable[] {
  return [
    vscode.workspace.onDidChangeTextDocument((change) => suggestAfterOrdinal(connection, change)),
    ...Object.entries(ACTION_KINDS).map(([name, kind]) =>
      command(name, () => vscode.commands.executeCommand("editor.action.codeAction", { kind, apply: "first" }))),
    command("showReferences", showReferences),
  ];
}
