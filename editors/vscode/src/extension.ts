import * as vscode from "vscode";

import { Connection } from "./connection";
import * as editing from "./editing";
import * as encoding from "./encoding";
import { command } from "./messages";
import { Program } from "./program";
import * as readOnly from "./readOnly";
import * as reports from "./reports";
import * as statusBar from "./statusBar";

let running: Connection | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const program = new Program(context.extensionPath);
  const connection = (running = new Connection(program));
  context.subscriptions.push(
    ...statusBar.register(connection),
    ...encoding.register(connection),
    ...readOnly.register(program),
    ...reports.register(program, connection),
    ...editing.register(connection),
    command("restart", () => connection.restart()),
    vscode.workspace.onDidCloseTextDocument((document) => connection.forget(document)),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("tiaowen.serverPath")) await connection.restart();
      else if (change.affectsConfiguration("tiaowen")) await connection.sendSettings();
    }),
  );
  await connection.restart();
}

export function deactivate(): Promise<void> | undefined {
  return running?.stop();
}
