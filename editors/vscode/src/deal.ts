// Asking for a deal, as the flags of `tiaowen route`.

import * as vscode from "vscode";

import { t } from "./settings";

/** A company's figures stay the same from one deal to the next. Kept in memory only. */
const lastAnswers = new Map<string, string>();

/** Undefined if the user gives up. The program reads the amounts, and says what is wrong with one. */
export async function askForDeal(): Promise<string[] | undefined> {
  const title = t("查询交易由谁审批", "Who approves this deal?");
  const parties = [
    { label: t("关联法人", "A related legal person"), id: "legal" },
    { label: t("关联自然人", "A related natural person"), id: "natural" },
  ];
  const party = await vscode.window.showQuickPick(parties, { title, placeHolder: t("交易对方", "The other party") });
  if (!party) return undefined;
  const kinds = [
    { label: t("一般交易", "An ordinary deal"), id: "ordinary" },
    { label: t("提供担保", "A guarantee"), id: "guarantee" },
    { label: t("提供财务资助", "Financial assistance"), id: "assistance" },
  ];
  const kind = await vscode.window.showQuickPick(kinds, { title, placeHolder: t("交易类型", "The kind of deal") });
  if (!kind) return undefined;
  const questions = {
    amount: t("交易金额（元），如 300万、1.5亿", "The amount in yuan, such as 300万 or 1.5亿"),
    "net-assets": t("最近一期经审计净资产（可不填）", "Latest audited net assets (optional)"),
    "total-assets": t("最近一期经审计总资产（可不填）", "Latest audited total assets (optional)"),
    "market-value": t("市值（可不填）", "Market value (optional)"),
  };
  const flags = [`--party=${party.id}`, `--kind=${kind.id}`];
  for (const [flag, prompt] of Object.entries(questions)) {
    const validateInput = (text: string) => (flag === "amount" && !text.trim() ? prompt : undefined);
    const answer = await vscode.window.showInputBox({ title, prompt, value: lastAnswers.get(flag), validateInput, ignoreFocusOut: true });
    if (answer === undefined) return undefined;
    lastAnswers.set(flag, answer);
    if (answer.trim()) flags.push(`--${flag}=${answer.trim()}`);
  }
  return flags;
}

/** The program's refusal of a deal, in the terms of the questions above: a drafter gave no flags. */
export function withoutFlags(error: Error): Error {
  const names: Record<string, string> = {
    amount: t("交易金额", "the amount"),
    "net-assets": t("净资产", "net assets"),
    "total-assets": t("总资产", "total assets"),
    "market-value": t("市值", "market value"),
  };
  const message = error.message
    .replace(/加上 --help.*|\s*For more information.*/s, "")
    .replace(/ ?[（(]--[a-z-]+[）)]/g, "")
    .replace(/--([a-z-]+)( <[A-Z]+>)?/g, (whole, flag: string) => names[flag] ?? whole);
  return new Error(message);
}
