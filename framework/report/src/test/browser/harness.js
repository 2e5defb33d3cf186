// Runs jointnet in a scratch folder, and opens its reports in headless Chromium.
// Needs a built checkout, and chromium on the PATH or in CHROMIUM.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export const root = fileURLToPath(new URL("../../../../..", import.meta.url));
export const scratch = mkdtempSync(join(tmpdir(), "jointnet-page"));
let browser;

export const jointnet = (...args) =>
  execFileSync(process.env.JOINTNET ?? join(root, "launcher/target/jointnet/bin/jointnet"), args, {
    cwd: scratch,
    stdio: "pipe",
  });

/** A browser's program, from the variable of its name or from the PATH. */
export const installed = (name, ...programs) =>
  process.env[name] ??
  process.env.PATH.split(delimiter)
    .flatMap((folder) => programs.map((program) => join(folder, program)))
    .find(existsSync);

export async function start() {
  browser = await chromium.launch({ executablePath: installed("CHROMIUM", "chromium") });
}

export async function stop() {
  await browser?.close();
  rmSync(scratch, { recursive: true });
}

/** Runs steps on a fit's page, and fails on any console error or warning, dialog or request. */
export async function onPage(fit, steps, width = 1400, height = 1000) {
  const page = await browser.newPage({ viewport: { width, height } });
  const url = pathToFileURL(join(scratch, fit, "report.html")).href;
  const faults = [];
  page.on(
    "console",
    (message) => ["error", "warning"].includes(message.type()) && faults.push(message.text()),
  );
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("dialog", (dialog) => faults.push(dialog.message()));
  page.on(
    "request",
    (request) =>
      request.url() === url || /^(data|blob):/.test(request.url()) || faults.push(request.url()),
  );
  await page.goto(url);
  await steps(page);
  assert.deepEqual(faults, []);
  await page.close();
}

export const drawnCounts = async (page) =>
  (await page.locator(":is(#overview, #panels) .count").allTextContents()).map((text) =>
    parseInt(text),
  );

export async function saved(page, format, place = page.locator("#panels .panel").first()) {
  const download = page.waitForEvent("download");
  await place.getByRole("button", { name: format }).click();
  return readFileSync(await (await download).path());
}

export const unfold = (page) =>
  page.evaluate(() =>
    document.querySelectorAll("#more details").forEach((part) => {
      part.open = true;
      part.ontoggle?.();
    }),
  );
