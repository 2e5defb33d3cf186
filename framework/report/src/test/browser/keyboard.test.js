// The keyboard, the pointer and the phone, in Chromium and in Firefox. Playwright drives only a
// Firefox of its own, so these use Puppeteer.
import assert from "node:assert/strict";
import { join } from "node:path";
import { after, before, describe, test } from "node:test";
import { pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";
import { installed, jointnet, root, scratch, stop } from "./harness.js";

const BROWSERS = {
  chrome: {
    executablePath: installed("CHROMIUM", "chromium"),
    args: [
      "--disable-background-networking",
      ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
    ],
  },
  firefox: { executablePath: installed("FIREFOX", "firefox", "firefox-esr") },
};

before(() => jointnet("fit", join(root, "examples/wine.csv"), "--out", "wine"));
after(stop);

const boxOf = (page, selector) =>
  page.$eval(selector, (element) => element.getBoundingClientRect().toJSON());
const focused = (page) =>
  page.evaluate(() => document.activeElement.id || document.activeElement.textContent);

for (const [name, options] of Object.entries(BROWSERS))
  describe(name, () => {
    let browser;
    before(async () => (browser = await puppeteer.launch({ browser: name, ...options })));
    after(() => browser.close());

    const onPage = (title, steps, width = 1280) =>
      test(title, async () => {
        const page = await browser.newPage();
        const faults = [];
        page.on("pageerror", (error) => faults.push(error.message));
        await page.setViewport({ width, height: 800 });
        await page.goto(pathToFileURL(join(scratch, "wine/report.html")).href);
        await steps(page);
        assert.deepEqual(faults, []);
        await page.close();
      });

    onPage("Enter on a name, and on Clear, keeps the focus", async (page) => {
      await page.focus("#edges td button");
      const variable = await focused(page);
      await page.keyboard.press("Enter");
      assert.equal(await focused(page), variable);
      assert.equal(await page.$eval("#search", (box) => box.value), variable);
      await page.focus("#clear");
      await page.keyboard.press("Enter");
      assert.equal(await focused(page), "search");
    });

    onPage("Shift+Tab never leaves the focus under the bar", async (page) => {
      await page.$eval("#edges td button", (link) => {
        link.focus();
        link.scrollIntoView();
      });
      await page.keyboard.down("Shift");
      for (let press = 0; press < 20; press++) {
        await page.keyboard.press("Tab");
        const [bar, own] = [await boxOf(page, "#filters"), await boxOf(page, ":focus")];
        assert.ok(own.bottom > bar.bottom + 5, await focused(page));
      }
      await page.keyboard.up("Shift");
    });

    onPage("search brings a zoomed view to its hit", async (page) => {
      await page.focus("#overview .drawing");
      await page.keyboard.type("+++");
      await page.type("#search", "alcohol");
      const [view, node] = [
        await boxOf(page, "#overview .drawing"),
        await boxOf(page, '#overview [data-variable="0"]'),
      ];
      assert.ok(
        node.left > view.left &&
          node.right < view.right &&
          node.top > view.top &&
          node.bottom < view.bottom,
      );
    });

    onPage("a click on a node leaves it under the pointer", async (page) => {
      const node = '#overview [data-variable="6"]';
      const { x, y, width, height } = await boxOf(page, node);
      await page.mouse.click(Math.round(x + width / 2), Math.round(y + height / 2));
      assert.equal(await page.$eval("#search", (box) => box.value), "flavanoids");
      const now = await boxOf(page, node);
      assert.ok(Math.abs(now.y + now.height / 2 - y - height / 2) < 2);
    });

    onPage(
      "on a phone the open filters scroll away",
      async (page) => {
        await page.click("#filters summary");
        await page.$eval("#networks", (section) => section.scrollIntoView());
        assert.ok((await boxOf(page, "#filters")).bottom <= 0);
      },
      400,
    );
  });
