// Runs the scenarios in a real workbench. Screenshots go to ./screenshots.
//
//   node test/run.mjs WORKBENCH_FOLDER VSIX [PART_OF_A_SCENARIO_NAME]

import fs from "node:fs";
import os from "node:os";
import path from "node:path";

import { suites } from "./scenarios.mjs";
import { Workbench } from "./workbench.mjs";

const [installation, vsix, only = ""] = process.argv.slice(2);
const screenshots = path.join(import.meta.dirname, "../screenshots");
let [passed, failed] = [0, 0];

async function runSuite({ options, prepare, scenarios }) {
  const chosen = Object.entries(scenarios).filter(([name]) => name.includes(only));
  if (chosen.length === 0) return;
  const state = fs.mkdtempSync(path.join(os.tmpdir(), "workbench-"));
  const bench = new Workbench(path.resolve(installation), state);
  const shoot = (name) => bench.page.screenshot({ path: path.join(screenshots, `${name}.png`) });
  try {
    prepare(bench);
    await bench.start(path.resolve(vsix), options);
    for (const [name, scenario] of chosen) {
      try {
        await scenario(bench, shoot);
        passed += 1;
        console.log(`ok      ${name}`);
      } catch (error) {
        failed += 1;
        console.log(`FAILED  ${name}\n${error.stack}`);
        await shoot(`failed ${name}`);
      }
      await bench.tidy();
    }
  } catch (error) {
    failed += 1;
    console.log(`FAILED  the workbench itself\n${error.stack}`);
    if (bench.page) await shoot("failed workbench");
  } finally {
    await bench.stop();
    fs.rmSync(state, { recursive: true, force: true, maxRetries: 5 });
  }
}

fs.rmSync(screenshots, { recursive: true, force: true });
for (const suite of suites) await runSuite(suite);
console.log(`${passed} passed, ${failed} failed`);
process.exit(failed > 0 || passed === 0 ? 1 : 0);
