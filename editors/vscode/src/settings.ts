// The user's settings, and the language that they choose.

import * as vscode from "vscode";

/** As the server takes them. */
export function serverSettings(): { lang: string; asOf: string } {
  const settings = vscode.workspace.getConfiguration("tiaowen");
  return { lang: settings.get("language") === "en" ? "en" : "zh", asOf: settings.get("asOf", "") };
}

export function t(zh: string, en: string): string {
  return serverSettings().lang === "en" ? en : zh;
}
