// The language client, and what the server has said of each document.

import * as vscode from "vscode";
import { LanguageClient, type Middleware, RevealOutputChannelOn } from "vscode-languageclient/node";

import { inert, showFailure } from "./messages";
import { type Program, run } from "./program";
import { READ_ONLY_SCHEME } from "./readOnly";
import { serverSettings, t } from "./settings";

export interface Checked {
  state: "checked";
  boards: [id: string, name: string, inForce: boolean][];
  reason: string;
  config: string | null;
  list: string | null;
  accepted: number;
  unmatched: string[];
}

/** The notification `tiaowen/status`. */
export type Status =
  | Checked
  | { state: "noPolicy" }
  | { state: "ignored" }
  | { state: "failed"; message: string }
  | { state: "garbled"; message: string; encoding: string };

const middleware: Middleware = {
  async executeCommand(command, args: unknown[], next) {
    if (command === "tiaowen.tell") return void vscode.window.showWarningMessage(inert(args.join()));
    if (command !== "tiaowen.accept") return (await next(command, args)) as unknown;
    const reason = await vscode.window.showInputBox({
      title: t("此处无误，不再提示", "This is fine"),
      prompt: t("理由（可不填），将记入 tiaowen-accepted.toml", "Why (optional); it is kept in tiaowen-accepted.toml"),
    });
    if (reason !== undefined) await Promise.resolve(next(command, [{ ...(args[0] as object), reason }])).catch(showFailure);
  },

  // VS Code swallows a refusal, and resolves actions that are merely pointed at; so it waits for the click.
  async resolveCodeAction(action, token, next) {
    try {
      return await next(action, token);
    } catch (error) {
      if (error instanceof vscode.CancellationError) throw error;
      action.command = { title: action.title, command: "tiaowen.tell", arguments: [(error as Error).message] };
      return action;
    }
  },
};

export class Connection {
  /** Why there is no server, if there is none. */
  problem: string | undefined;
  private client: LanguageClient | undefined;
  private pending = Promise.resolve();
  private readonly log = vscode.window.createOutputChannel("Tiaowen", { log: true });
  private readonly statuses = new Map<string, Status>();
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;

  constructor(private readonly program: Program) {}

  statusOf(document: vscode.TextDocument | undefined): Status | undefined {
    return document && this.statuses.get(document.uri.toString());
  }

  forget(document: vscode.TextDocument): void {
    this.statuses.delete(document.uri.toString());
  }

  async sendSettings(): Promise<void> {
    await this.client?.sendNotification("workspace/didChangeConfiguration", { settings: { tiaowen: serverSettings() } });
  }

  restart(): Promise<void> {
    this.pending = this.pending.then(async () => {
      await this.stop();
      try {
        await this.start();
        this.problem = undefined;
      } catch (error) {
        this.problem = (error as Error).message;
        void offerSetting(this.problem);
      }
      this.changed.fire();
    });
    return this.pending;
  }

  async stop(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    this.statuses.clear();
    // A server that has died cannot be stopped, and need not be.
    await client?.dispose().catch(() => undefined);
  }

  private async start(): Promise<void> {
    const command = this.program.locate();
    await run(command, ["--version"]).catch((error: Error) => {
      throw new Error(t(
        `tiaowen 程序无法运行（${error.message}）。请改装与本机系统对应的 .vsix，或在设置 tiaowen.serverPath 中另行指定。`,
        `The tiaowen program does not run (${error.message}). Install the .vsix made for this system, or name another in the setting tiaowen.serverPath.`,
      ));
    });
    const languages = ["plaintext", "markdown"];
    const editable = ["file", "untitled"].flatMap((scheme) => languages.map((language) => ({ scheme, language })));
    const client = new LanguageClient("tiaowen", "Tiaowen", { command, args: ["lsp", "--stdio"] }, {
      documentSelector: [...editable, { scheme: READ_ONLY_SCHEME }],
      initializationOptions: serverSettings,
      outputChannel: this.log,
      revealOutputChannelOn: RevealOutputChannelOn.Never,
      middleware,
    });
    client.registerFeature({
      fillClientCapabilities: (capabilities) => void (capabilities.experimental = { tiaowenExtension: true }),
      initialize: () => undefined,
      getState: () => ({ kind: "static" }),
      clear: () => undefined,
    });
    client.onNotification("tiaowen/status", (status: Status & { uri: string }) => {
      this.statuses.set(vscode.Uri.parse(status.uri).toString(), status);
      this.changed.fire();
    });
    await client.start();
    this.client = client;
  }
}

async function offerSetting(problem: string): Promise<void> {
  if (await vscode.window.showErrorMessage(inert(problem), t("打开设置", "Open Settings"))) {
    await vscode.commands.executeCommand("workbench.action.openSettings", "tiaowen.serverPath");
  }
}
