// Telling the user something.

import * as vscode from "vscode";

/** Notifications and tooltips turn `[words](command:…)` into a link, even in a file's name. */
export function inert(text: string): string {
  return text.replaceAll("](", "]\u200b(");
}

export function showFailure(error: unknown): void {
  void vscode.window.showErrorMessage(inert(error instanceof Error ? error.message : String(error)));
}

/** Registers `tiaowen.NAME`. A failure is shown in its own words, not as a crashed command. */
export function command<A extends unknown[]>(name: string, run: (...args: A) => unknown): vscode.Disposable {
  return vscode.commands.registerCommand(`tiaowen.${name}`, async (...args: A) => {
    try {
      await run(...args);
    } catch (error) {
      showFailure(error);
    }
  });
}
