// Showing a report beside the editor. A page loads nothing and runs no script.

import * as vscode from "vscode";

const POLICY = `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`;

/** One panel for each title, so that asking again refreshes it. */
const panels = new Map<string, vscode.WebviewPanel>();

export function showPage(title: string, html: string): void {
  let panel = panels.get(title);
  if (!panel) {
    const options = { enableScripts: false, enableForms: false, enableFindWidget: true, localResourceRoots: [] };
    const column = [...panels.values()][0]?.viewColumn ?? vscode.ViewColumn.Beside;
    panel = vscode.window.createWebviewPanel("tiaowen.report", title, column, options);
    panel.onDidDispose(() => panels.delete(title));
    panels.set(title, panel);
  }
  panel.webview.html = html.replace("<head>", `<head>${POLICY}`);
  panel.reveal();
}

export function showText(title: string, text: string): void {
  const escaped = text.replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`);
  const style = "white-space: pre-wrap; font: 14px/1.8 var(--vscode-font-family)";
  showPage(title, `<!DOCTYPE html><html><head></head><body><pre style="${style}">${escaped}</pre></body></html>`);
}
