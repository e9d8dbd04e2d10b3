// Commands that stand for the server's code actions and code lenses.

import * as vscode from "vscode";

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

export function register(): vscode.Disposable[] {
  return [
    ...Object.entries(ACTION_KINDS).map(([name, kind]) =>
      command(name, () => vscode.commands.executeCommand("editor.action.codeAction", { kind, apply: "first" }))),
    command("showReferences", showReferences),
  ];
}
