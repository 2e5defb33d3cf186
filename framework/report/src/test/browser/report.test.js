// The parts of the report, against the tables of their fit.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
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

const HOSTILE = `</script><img src=x onerror="alert(1)"> & 'β' 葡萄 @@data@@`;

before(async () => {
  const quoted = `"${HOSTILE.replaceAll('"', '""')}"`;
  const wine = readFileSync(join(root, "examples/wine.csv"), "utf8");
  writeFileSync(
    join(scratch, "wine.csv"),
    wine.replace("flavanoids", quoted).replaceAll("cultivar3", "<b>third</b>"),
  );
  writeFileSync(join(scratch, "kinds.csv"), "variable,kind\nalcohol,<i>body</i>\nhue,colour\n");
  jointnet(
    ..."compare wine.csv --lambda 0.15 --permutations 39 --bootstrap 20 --case-drop 20 --nodes kinds.csv --out wine".split(
      " ",
    ),
  );
  jointnet("fit", join(root, "examples/tissues.csv"), "--out", "tissues");
  jointnet("report", "tissues", "--max-edges", "30");
  jointnet(
    "fit",
    join(root, "examples/votes.csv"),
    "--lambda",
    "0.05",
    "--missing",
    "similar",
    "--out",
    "votes",
  );
  jointnet("fit", join(root, "examples/penguins.csv"), "--group", "species", "--out", "penguins");
  jointnet(
    ..."fit wine.csv --penalty ordered --set lambda1=0.2 --set lambda2=0.05 --factors 1 --out ordered".split(
      " ",
    ),
  );
  jointnet(..."fit wine.csv --lambda 99 --no-verdicts --out empty".split(" "));
  jointnet(..."fit wine.csv --lambda 0.3 --out added".split(" "));
  const summary = JSON.parse(readFileSync(join(scratch, "added/fit.json"), "utf8"));
  summary.tables = [
    {
      name: "isolated",
      columns: [
        { name: "variable", numeric: false },
        { name: "share", numeric: true },
      ],
    },
  ];
  summary.sections = [{ title: "Isolated variables", paragraphs: ["One."], tables: ["isolated"] }];
  writeFileSync(join(scratch, "added/fit.json"), JSON.stringify(summary));
  writeFileSync(join(scratch, "added/isolated.csv"), "variable,share\n<b>x</b>,0.5\n");
  jointnet("report", "added");
  for (const command of [
    "simulate random --recipe family -p 6 -k 2 -n 1500 --subjects 30 --lagged 1.5 --out diary",
    "fit diary/data.csv --method temporal --time time --out temporal",
  ])
    jointnet(...command.split(" "));
  await start();
});

after(stop);

/** Runs steps on a page that shows all the edges of its fit. */
const onFit = (fit, steps) =>
  onPage(fit, async (page) => {
    await page.selectOption("#choose-edges", "all in the fit");
    await unfold(page);
    await steps(page);
  });

/** The rows of a fit's edges.csv. The numbers are read from the end, past any commas in names. */
function savedEdges() {
  return readFileSync(join(scratch, "wine/edges.csv"), "utf8")
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => {
      const [weight, shared, stability] = line.split(",").slice(-5);
      return {
        line,
        group: line.split(",")[0],
        weight: Number(weight),
        shared: shared === "true",
        stability: Number(stability),
      };
    });
}

const savedRows = (table) =>
  readFileSync(join(scratch, `wine/${table}.csv`), "utf8")
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(","));

const sharedCount = () => savedRows("pairs").filter((cells) => cells.includes("shared")).length;

const isSupported = ({ line }) =>
  savedRows("associations").some(
    (cells) => cells.at(-4) === "true" && line.startsWith(`${cells.slice(0, -9).join()},`),
  );

const byGroup = (edges) =>
  ["cultivar1", "cultivar2", "<b>third</b>"].map(
    (group) => edges.filter((edge) => edge.group === group).length,
  );

test("the panels draw the saved edges", () =>
  onPage("wine", async (page) => {
    const [, ...groups] = await drawnCounts(page);
    const hints = await page.locator("#overview .edge title").allTextContents();
    assert.equal(hints.filter((hint) => hint.includes("shared by")).length, sharedCount());
    const supported = savedRows("associations").filter((cells) => cells.at(-4) === "true");
    assert.deepEqual(groups.slice(0, 3), byGroup(supported.map(([group]) => ({ group }))));
    assert.match(await page.textContent("#comparison"), /39 permutations/);
    await page.selectOption("#choose-edges", "all in the fit");
    assert.deepEqual((await drawnCounts(page)).slice(1, 4), byGroup(savedEdges()));
    await page.getByLabel("Group to subtract from").selectOption("cultivar1");
    await page.getByLabel("Group to subtract", { exact: true }).selectOption("cultivar1");
    assert.equal((await drawnCounts(page))[4], 0);
  }));

test("the page leads with the verdicts, and draws unsupported edges faintly", () =>
  onFit("wine", async (page) => {
    assert.equal(
      await page.locator("main > section:visible").first().getAttribute("id"),
      "verdicts",
    );
    const shared = sharedCount();
    assert.match(
      await page.textContent("#verdicts .lead"),
      new RegExp(`\\b${shared} edges are shared`),
    );

    const unsupported = byGroup(savedEdges().filter((edge) => !isSupported(edge)))[0];
    assert.ok(unsupported > 0);
    assert.equal(
      String(await saved(page, "SVG")).split('class="edge faint"').length - 1,
      unsupported,
    );
  }));

test("a fit with layers draws the networks that its verdicts count, and explains the layers", () =>
  onPage("tissues", async (page) => {
    assert.match(await page.textContent("#verdicts"), /systemic layer is the part/);
    assert.match(await page.textContent("#panels"), /systemic.*tissue1, observed/);
    await page.selectOption("#choose-edges", "all in the fit");
    assert.match(await page.textContent("#panels"), /tissue1, own layer/);
  }));

test("an analysis's section shows its text and table", () =>
  onPage("added", async (page) => {
    assert.equal(await page.textContent(".added h2"), "Isolated variables");
    assert.deepEqual(await page.locator(".added td").allTextContents(), ["<b>x</b>", "0.5"]);
  }));

test("the filters hide weak and unstable edges", () =>
  onFit("wine", async (page) => {
    await page.fill("#least-stability", "90");
    const stable = savedEdges().filter((edge) => edge.stability >= 0.9);
    assert.ok(stable.length > 0 && stable.length < savedEdges().length);
    assert.deepEqual((await drawnCounts(page)).slice(1, 4), byGroup(stable));
    await page.fill("#least-weight", "50");
    const least = Number((await page.textContent("label:has(#least-weight)")).split("≥")[1]);
    assert.deepEqual(
      (await drawnCounts(page)).slice(1, 4),
      byGroup(stable.filter((edge) => Math.abs(edge.weight) >= least)),
    );
  }));

test("search selects a variable, whose name stays text", () =>
  onFit("wine", async (page) => {
    await page.fill("#search", "ONERROR");
    await page.press("#search", "Enter");
    assert.ok((await page.textContent("#edges p")).includes(`of ${HOSTILE} among`));
    const pairs = new Set(
      savedEdges()
        .filter(({ line }) => line.includes("onerror"))
        .map(({ line }) => line.split(",").slice(1, -6).join()),
    );

    assert.equal(await page.locator("#edges tbody tr").count(), pairs.size);
    assert.equal(await page.locator("img, i, h3 b").count(), 0);
    assert.match(await page.textContent("#legend"), /<i>body<\/i>/);
  }));

test("a heading sorts the table", () =>
  onFit("wine", async (page) => {
    await page.locator("#edges th").getByText("cultivar2").click();
    const sizes = (await page.locator("#edges tbody td:nth-child(5)").allTextContents()).map(
      (text) => parseFloat(text.slice(1)) || 0,
    );
    assert.deepEqual(
      sizes,
      [...sizes].sort((a, b) => b - a),
    );
    assert.ok(sizes[0] > 0);
  }));

test("a network is saved as SVG and PNG, under either layout", () =>
  onFit("wine", async (page) => {
    const parsed = async () =>
      page.evaluate(
        (text) => {
          const picture = new DOMParser().parseFromString(text, "image/svg+xml");
          const all = (tag) => [...picture.querySelectorAll(tag)];
          return {
            names: all("text").map((name) => name.textContent),
            lines: all(".edge").length,
            dashed: all(".edge[stroke-dasharray]").length,
            xs: all(".node").map((node) => node.getAttribute("transform")),
          };
        },
        String(await saved(page, "SVG")),
      );
    const byForce = await parsed();
    assert.ok(byForce.names.includes(HOSTILE));
    assert.equal(byForce.lines, byGroup(savedEdges())[0]);
    assert.equal(byForce.dashed, byGroup(savedEdges().filter((edge) => edge.weight < 0))[0]);
    await page.selectOption("#choose-layout", "scaling (MDS)");
    assert.notDeepEqual((await parsed()).xs, byForce.xs);
    assert.equal((await saved(page, "PNG")).subarray(1, 4).toString(), "PNG");
  }));

test("a fit too large to draw says so, and search reaches the rest", () =>
  onPage("tissues", async (page) => {
    assert.match(await page.textContent("#extent"), /These are the strongest/);
    const ends = (await page.locator("#overview .edge title").allTextContents()).flatMap((hint) =>
      hint.split(":")[0].split(" – "),
    );
    assert.equal(await page.locator("#overview .node").count(), new Set(ends).size);
    assert.equal(await page.locator("#tuning .chosen").count(), 1);
    await page.fill("#search", "v7");
    assert.match(await page.textContent("#extent"), /within two steps of v7/);
  }));

test("an empty graph is explained at the top", () =>
  onPage("empty", async (page) => {
    assert.match(await page.textContent("#warnings"), /The graph is empty/);
    assert.deepEqual(await drawnCounts(page), [0, 0, 0, 0, 0]);
  }));

test("the methods paragraph tells what was filled in, without advice on options", () =>
  onPage("votes", async (page) => {
    const text = await page.getByText("The analysis used jointnet").textContent();
    assert.match(text, /Left out 1 row with no values at all\. /);
    assert.match(text, /Filled 376 missing cells .* most similar variables\. /);
    assert.doesNotMatch(text, /--/);
  }));

test("each figure has a caption and saves, as do all panels with one legend", () =>
  onFit("wine", async (page) => {
    for (const id of ["weights", "centralities", "stability", "matrices", "save-all"]) {
      const place = page.locator(`#${id}`);
      assert.equal(
        String(await saved(page, "SVG", place)).split("cultivar1<").length > 1,
        true,
        id,
      );
      assert.equal((await saved(page, "PNG", place)).subarray(1, 4).toString(), "PNG");
      if (id !== "save-all")
        assert.match(await place.locator("figcaption span").textContent(), /^[A-Z].{20,}\.$/);
    }
    const all = String(await saved(page, "SVG", page.locator("#save-all")));
    assert.equal(all.split('aria-label="Legend"').length - 1, 1);
    assert.equal(all.split('class="node"').length - 1, 4 * 13);
    assert.equal(await page.locator("#matrices .cell").count(), 2 * savedEdges().length);
    assert.equal(await page.locator("#centralities .interval").count(), 4 * 3 * 13);
    assert.equal(await page.locator("#stability polyline").count(), savedRows("stability").length);
    assert.match(
      await page.textContent("#comparison"),
      /The networks (differ|are not shown to differ)/,
    );
    assert.match(await page.textContent("#methods"), /Leiden.*20 fits with 5 to 75%.*Java \d/);
  }));

test("a dragged node moves in every panel, and a click selects it", () =>
  onPage("wine", async (page) => {
    const nodes = page.locator('#panels .node[data-variable="0"]');
    const places = async () =>
      new Set(await nodes.evaluateAll((all) => all.map((node) => node.getAttribute("transform"))));
    const before = await places();
    await nodes.first().hover();
    await page.mouse.down();
    const { x, y } = await page.locator("#panels .drawing").first().boundingBox();
    await page.mouse.move(x + 20, y + 20, { steps: 3 });
    await page.mouse.up();
    assert.equal((await places()).size, 1);
    assert.notDeepEqual(await places(), before);
    await nodes.nth(1).click();
    assert.equal(await page.inputValue("#search"), "alcohol");
  }));

test("communities colour the nodes, and no two names overlap", () =>
  onPage("votes", async (page) => {
    const panel = page.locator("#panels .panel").nth(1);
    assert.equal(await page.locator(".community, .ring").count(), 0);
    await page.selectOption("#choose-attribute", "community");
    assert.match(await page.textContent("#legend"), /community 2/);
    assert.ok((await panel.locator(".community").count()) >= 2);
    const boxes = await panel
      .locator(".names text")
      .evaluateAll((all) => all.map((name) => name.getBoundingClientRect().toJSON()));
    assert.ok(boxes.length >= 12);
    const meet = (a, b) =>
      a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    assert.deepEqual(
      boxes.filter((a) => boxes.some((b) => a !== b && meet(a, b))),
      [],
    );
  }));

test("shapes tell the types", () =>
  onPage("penguins", async (page) => {
    assert.equal(await page.locator("#panels .panel").nth(1).locator(".node polygon").count(), 2);
    assert.match(await page.textContent("#legend"), /number.*categorical|categorical.*number/);
    assert.match(await page.textContent("#legend"), /signs refer to sex = male/);
  }));

test("an order, removed components and the variance explained are shown", () =>
  onPage("ordered", async (page) => {
    assert.match(await page.textContent("#order figcaption"), /from cultivar\d to /);
    assert.equal(await page.locator("#order polyline").count(), 8);
    assert.equal(await page.locator("#added-0 tbody tr").count(), 3 * 13);
    await page.selectOption("#choose-rings", "as rings");
    assert.equal(await page.locator("#panels .panel").nth(1).locator(".ring").count(), 13);
  }));

test("each lagged edge of the fit, and each supported one, is an arrow", () =>
  onPage("temporal", async (page) => {
    const rows = readFileSync(join(scratch, "temporal/lagged.csv"), "utf8")
      .trim()
      .split("\n")
      .slice(1)
      .map((line) => line.split(","));
    const drawn = rows.filter((cells) => cells[3] !== "0" || cells[9] === "true");
    assert.equal(await page.locator("#lagged .arrow polygon").count(), drawn.length);
    assert.match(await page.locator("#lagged figcaption").textContent(), /need not be a cause/);
    assert.ok((await page.locator("#between .chord").count()) > 0);
    assert.equal(await page.locator("#lagged-table button").count(), 0);
    assert.match(await page.textContent("#contents"), /concurrent network.*concurrent edges/);
  }));
