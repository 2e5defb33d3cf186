// The report must tell one story, however it is filtered, narrowed, printed or saved.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import {
  drawnCounts,
  jointnet,
  onPage,
  root,
  saved,
  scratch,
  start,
  stop,
  unfold,
} from "./harness.js";

/**
 * In groups a, b and c: p-q is shared; r-s is positive in a and b, and negative in c; t-u is in a
 * alone. The name of each is its truth, and the noise is Park and Miller's generator.
 */
function truths() {
  let seed = 7;
  const uniform = () => (seed = (seed * 16807) % 2147483647) / 2147483647;
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  const joined = (r, x = normal()) => [x, r * x + Math.sqrt(1 - r * r) * normal()];
  const rows = Object.entries({ a: [0.5, 0.5], b: [0.5, 0], c: [-0.5, 0] }).flatMap(
    ([group, [rs, tu]]) =>
      Array.from({ length: 400 }, () => [
        group,
        ...joined(0.6),
        ...joined(rs),
        ...joined(tu),
        normal(),
      ]),
  );
  return ["group,p,q,r,s,t,u,lone", ...rows].join("\n");
}

const run = (command) => jointnet(...command.split(" "));

before(async () => {
  writeFileSync(join(scratch, "truths.csv"), truths());
  writeFileSync(
    join(scratch, "map.csv"),
    "variable,x,y\np,0,0\nq,10,0\nr,0,10\ns,10,10\nt,5,5\nu,5,2\n",
  );
  // A penalty so strong that the fit lacks edges which the verdicts support.
  run(
    "fit truths.csv --penalty l1 --lambda 0.56 --bootstrap 20 --case-drop 20 --nodes map.csv --out truths",
  );
  jointnet("fit", join(root, "examples/votes.csv"), "--lambda", "0.05", "--out", "votes");
  run("simulate chain -p 100 -k 2 -n 2000 --out many");
  const many = readFileSync(join(scratch, "many/data.csv"), "utf8");
  writeFileSync(join(scratch, "many.csv"), many.replaceAll(/v(\d+)/g, "Senator $1 (D CT)"));
  run("fit many.csv --lambda 0.15 --out senate");
  writeFileSync(
    join(scratch, "doses.csv"),
    truths().replace(/^[abc],/gm, (label) => `${label.charCodeAt(0) - 96},`),
  );
  run("fit doses.csv --order 1,2,3 --times 1,2,3 --lambda 0.2 --out doses");
  await start();
});

after(stop);

const titles = (page, place) => page.locator(`${place} .edge title`).allTextContents();

const ends = (hints) => hints.map((hint) => hint.split(":")[0]).sort();

test("the first picture says what is shared, specific and reversed", () =>
  onPage(
    "truths",
    async (page) => {
      assert.deepEqual(
        (await titles(page, "#overview")).map((hint) => hint.replace(/: \S+/, "")).sort(),
        [
          "p – q (shared by a, b and c)",
          "r – s (shared by a, b and c, with opposite signs)",
          "t – u (in a, and differs)",
        ],
      );
      assert.match(
        await page.textContent("#verdicts"),
        /2 edges are shared by all 3 groups: p – q.*1 edge is specific to some groups: t – u \(in a\)/,
      );
      const legend = await page.locator("#overview .keys").boundingBox();
      assert.ok(legend.y + legend.height <= 800);
    },
    1280,
    800,
  ));

test("a filter only hides", () =>
  onPage("senate", async (page) => {
    const edges = () =>
      page
        .locator("#overview .edge")
        .evaluateAll((all) =>
          all.map((edge) => `${edge.textContent} ${edge.getAttribute("stroke-width")}`),
        );
    const before = await edges();
    await page.fill("#least-weight", "70");
    const after = await edges();
    assert.ok(after.length > 0 && after.length < before.length);
    assert.deepEqual(
      after.filter((edge) => !before.includes(edge)),
      [],
    );
    const [, ...groups] = await drawnCounts(page);
    assert.ok(
      after.filter((edge) => edge.includes("shared by")).length <= Math.min(groups[0], groups[1]),
    );
  }));

test("a difference is tested between the two groups that are shown", () =>
  onPage("truths", async (page) => {
    const differences = async () => ends(await titles(page, ".panel:has(#difference)"));
    assert.deepEqual(await differences(), ["r – s", "t – u"]);
    await page.getByLabel("Group to subtract from").selectOption("b");
    assert.deepEqual(await differences(), ["r – s"]);
  }));

test("panels, table, matrices and search show one set of edges", () =>
  onPage("truths", async (page) => {
    await unfold(page);
    const counts = async () => ({
      panels: (await drawnCounts(page)).slice(1, 4).reduce((a, b) => a + b),
      table: await page.locator("#edges .supported").count(),
      matrices: (await page.locator("#matrices .cell").count()) / 2,
    });
    const all = (count) => ({ panels: count, table: count, matrices: count });
    assert.deepEqual(await counts(), all(7));
    await page.selectOption("#choose-edges", "those specific");
    assert.deepEqual(await counts(), all(1));
    assert.match(await page.textContent("#showing"), /specific to some groups/);
    await page.selectOption("#choose-edges", "those supported");
    await page.fill("#search", "t");
    assert.match(
      await page.textContent("#edges"),
      /1 pair of t .*tuspecific, differs\+0\.\d{3} \(0\.\d\d, 0\.\d\d\)/,
    );
    await page.fill("#least-stability", "90");
    assert.equal(await page.locator("#edges .supported").count(), 0);
  }));

test("each pair with a trend is drawn along the groups, with a point for each", () =>
  onPage("doses", async (page) => {
    const names = (await page.locator("#trends text").allTextContents()).filter((text) =>
      text.includes(" – "),
    );
    assert.deepEqual(names.sort(), ["r – s", "t – u"]);
    assert.equal(await page.locator("#trends circle").count(), 2 * 3);
  }));

test("each weight is rounded once", () =>
  onPage("senate", async (page) => {
    const exact = readFileSync(join(scratch, "senate/associations.csv"), "utf8")
      .trim()
      .split("\n")
      .map((line) => line.split(","))
      .filter((cells) => cells.at(-4) === "true")
      .map((cells) => Math.abs(cells[3]).toFixed(3));
    const drawn = await titles(page, "#panels .panel:is(:nth-child(1), :nth-child(2))");
    assert.ok(exact.length > 100);
    assert.deepEqual(drawn.map((hint) => hint.slice(-5)).sort(), exact.sort());
  }));

test("a hundred long names are all drawn, or the panel says that they are not", () =>
  onPage("senate", async (page) => {
    assert.equal(await page.locator("#overview .names text").count(), 100);
    const panel = page.locator("#panels .panel").first();
    const [, left = 0] = /zoom for (\d+)/.exec(await panel.locator(".count").textContent()) ?? [];
    assert.equal(await panel.locator(".names text").count(), 100 - left);
  }));

for (const [fit, estimate] of [
  ["truths", /jackknife/],
  ["votes", /Firth.*sandwich/],
])
  test(`the methods of ${fit} list just the works that they cite`, () =>
    onPage(fit, async (page) => {
      const text = await page.getByText("The analysis used jointnet").textContent();
      const listed = await page.locator("#methods ul").first().locator("li").allTextContents();
      const cited = [
        ...text.matchAll(
          /(\p{Lu}[\p{L}]+)(?: et al\.|(?:, \p{L}+)? and (?:van )?\p{L}+)? \(?(\d{4})\)/gu,
        ),
      ];
      assert.deepEqual(
        listed.map((work) => `${work.split(",")[0]} ${/\((\d{4})\)/.exec(work)[1]}`).sort(),
        [...new Set(cited.map(([, author, year]) => `${author} ${year}`))].sort(),
      );
      assert.match(text, estimate);
    }));

test("on a phone every figure can be read, and none is wider than the page", () =>
  onPage(
    "truths",
    async (page) => {
      await unfold(page);
      const sizes = await page
        .locator("svg text")
        .evaluateAll((all) =>
          all.map(
            (text) =>
              parseFloat(getComputedStyle(text).fontSize) *
              Math.hypot(text.getScreenCTM().a, text.getScreenCTM().b),
          ),
        );
      assert.ok(Math.min(...sizes) >= 8);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 400);
    },
    400,
  ));

test("keys sort, zoom and pan; and a zoomed figure is saved whole, with its filters", () =>
  onPage("truths", async (page) => {
    await page.locator("#edges th button").nth(3).press("Enter");
    assert.equal(await page.textContent(":focus"), "a");
    await page.fill("#least-weight", "20");
    const whole = String(await saved(page, "SVG"));
    assert.match(whole, /the supported edges.*strength.*at.*least/);
    const drawing = page.locator("#panels .drawing").nth(1);
    await drawing.press("+");
    await drawing.press("ArrowLeft");
    assert.match(await drawing.locator("g").first().getAttribute("transform"), /translate\([1-9]/);
    assert.equal(String(await saved(page, "SVG")), whole);
  }));

test("nodes stand where --nodes puts them, and cannot be dragged out of sight", () =>
  onPage("truths", async (page) => {
    const node = (j) => page.locator(`#overview .node[data-variable="${j}"]`);
    const [p, q, r] = await Promise.all([0, 1, 2].map((j) => node(j).boundingBox()));
    assert.ok(q.x - p.x > 200 && Math.abs(q.x - p.x - (p.y - r.y)) < 2 && Math.abs(p.y - q.y) < 2);
    await node(2).hover();
    await page.mouse.down();
    await page.mouse.move(0, 0, { steps: 3 });
    await page.mouse.up();
    const [panel, moved] = [
      await page.locator("#overview .drawing").boundingBox(),
      await node(2).boundingBox(),
    ];
    assert.ok(moved.y > panel.y - 5 && moved.y < r.y && moved.x > panel.x);
  }));

test("a printed table is whole", () =>
  onPage("senate", async (page) => {
    const clipped = () =>
      page.locator("#edges .scroll").evaluate((box) => box.scrollHeight > box.clientHeight);
    assert.equal(await clipped(), true);
    await page.emulateMedia({ media: "print" });
    assert.equal(await clipped(), false);
  }));

test("a command saves the page's figures, which librsvg opens", () => {
  run("report truths --figures figures");
  const files = readdirSync(join(scratch, "figures"));
  for (const name of [
    "overview",
    "network-c",
    "a-minus-b",
    "b-minus-c",
    "matrices",
    "centralities",
  ])
    assert.ok(files.includes(`${name}.svg`) && files.includes(`${name}.png`), name);
  assert.match(
    readFileSync(join(scratch, "figures/captions.txt"), "utf8"),
    /^overview\nWhat the groups/,
  );
  for (const file of files
    .filter((name) => name !== "captions.txt")
    .map((name) => join(scratch, "figures", name))) {
    const png = file.endsWith(".svg") ? execFileSync("rsvg-convert", [file]) : readFileSync(file);
    assert.ok(png.subarray(1, 4).toString() === "PNG" && png.length > 3000, file);
  }
  assert.match(readFileSync(join(scratch, "figures/overview.svg"), "utf8"), /opposite signs/);
  process.env.JOINTNET_BROWSER = join(scratch, "no-browser");
  assert.throws(() => run("report truths --figures figures"), /Chromium, Chrome or Edge/);
  delete process.env.JOINTNET_BROWSER;
});

test("printed figures have the width asked for, no text under 7 points, and the report's colours", () => {
  writeFileSync(join(scratch, "kinds.csv"), "variable,kind\np,first kind\nq,second kind\n");
  run("report truths --nodes kinds.csv");
  run("report truths --figures narrow --width 89");
  const read = (name) => readFileSync(join(scratch, "narrow", name), "utf8");
  for (const name of readdirSync(join(scratch, "narrow")).filter((own) => own.endsWith(".svg"))) {
    const [, pixels] = /viewBox="0 0 ([\d.]+)[^>]*width="89mm"/.exec(read(name));
    const sizes = [...read(name).matchAll(/font-size="([\d.]+)"/g)].map(
      ([, size]) => (size * 89 * 72) / 25.4 / pixels,
    );
    assert.ok(Math.min(...sizes) >= 7, `${name}: ${Math.min(...sizes)}`);
  }
  assert.match(read("overview.svg"), /first kind/);
  assert.doesNotMatch(read("overview.svg"), /The lines are/);
});
