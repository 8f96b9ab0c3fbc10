// The packaged extension and the real server, in real VS Code. The tests share one window, in order.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { after, before, test } from "node:test";

import { eventually, openEditor } from "./code-server.mjs";

let editor, page;

before(async () => {
  const files = {
    "draft.md": fs.readFileSync("../../examples/draft.md", "utf8"),
    ".vscode/settings.json": '{ "dateline.path": "no/such/program" }',
    "note.txt": "Please ring Grace Hopper on Monday.\n",
    "one.md": "We met Helen Thorne and Clara Thorne.\n\nHelen waved, but Miss Thorne was shy. So were the Thornes.\n",
    "two.md": "At noon Helen woke.\n",
  };
  for (const name of ["draft.tex", "draft.typ", "draft.html", "draft.ipynb", "draft.py"]) {
    files[name] = fs.readFileSync(`../../tests/data/formats/${name}`, "utf8");
  }
  editor = await openEditor(files);
  page = editor.page;
  await page.locator(".explorer-item", { hasText: "draft.md" }).click();
});
after(() => editor?.close());

/** The colour of the first `word` on screen, and a point inside it. */
const find = (word) =>
  page.evaluate((word) => {
    for (const span of document.querySelectorAll(".view-line span span")) {
      const at = span.textContent.replaceAll("\u00a0", " ").indexOf(word);
      if (at < 0 || !span.firstChild) continue;
      const range = document.createRange();
      range.setStart(span.firstChild, at);
      range.setEnd(span.firstChild, at + word.length);
      const { x, y, width, height } = range.getBoundingClientRect();
      return { colour: getComputedStyle(span).color, x: x + width / 2, y: y + height / 2 };
    }
  }, word);

const colourUnlike = (word, plainWord) =>
  eventually(`${word} to be coloured`, async () => {
    const [own, plain] = [await find(word), await find(plainWord)];
    return own && plain && own.colour !== plain.colour && own.colour;
  });

const hoverOver = (word, expected) =>
  eventually(`a hover with ${expected}`, async () => {
    const { x, y } = await find(word);
    await page.mouse.move(0, 0);
    await page.mouse.move(x, y, { steps: 4 });
    await page.waitForTimeout(1000);
    return (await page.locator(".monaco-hover:visible").allInnerTexts()).find((text) => text.includes(expected));
  });

async function chooseAction(word, title) {
  const item = page.locator(".action-widget .monaco-list-row", { hasText: title });
  await eventually(title, async () => {
    await page.keyboard.press("Escape");
    const { x, y } = await find(word);
    await page.mouse.click(x, y);
    await page.keyboard.press("Control+.");
    await page.waitForTimeout(1000);
    return item.count();
  });
  // The menu ignores the pointer until it has moved.
  const { x, y, height } = await item.boundingBox();
  await page.mouse.move(x + 60, y + height / 2, { steps: 4 });
  await page.mouse.click(x + 60, y + height / 2);
}

test("says how to install a missing server, and starts the bundled one once the setting is cleared", async () => {
  await page.locator(".notification-toast", { hasText: "cargo install" }).waitFor();
  await page.locator(".notification-toast").first().hover();
  await page.locator(".notification-toast .codicon-notifications-clear").first().click();
  fs.writeFileSync(path.join(editor.folder, ".vscode", "settings.json"), '{ "dateline.path": "" }');
  await page.waitForTimeout(3000);
  await page.keyboard.press("F1");
  await page.keyboard.type("Dateline: Restart");
  await page.locator(".quick-input-list .monaco-list-row", { hasText: "Restart Server" }).first().click();
  await colourUnlike("Ingrid Sorensen", "who has run");
});

test("dates, people, places and organisations have colours of their own", async () => {
  const colours = [];
  for (const word of ["2019", "Ingrid Sorensen", "Oslo", "Reuters"]) colours.push(await colourUnlike(word, "who has run"));
  assert.equal(new Set(colours).size, 4);
});

test("hover and inlay hints give the date and the constituent tags", async () => {
  await eventually("an inlay hint", () => find("6 March 2026"));
  const hover = await hoverOver("next", "Friday 20 March 2026, in 9 days");
  assert.match(hover, /next\s+M modifier[\s\S]*Friday\s+T time token/);
  if (process.env.DATELINE_SCREENSHOT) {
    await page.locator(".editor-instance").screenshot({ path: process.env.DATELINE_SCREENSHOT });
  }
});

test("a quick fix mends a wrong weekday", async () => {
  await eventually("two warnings", async () => (await page.locator(".squiggly-warning").count()) === 2);
  await chooseAction("Tuesday", "Change the weekday to Wednesday");
  await eventually("one warning", async () => (await page.locator(".squiggly-warning").count()) === 1);
  const saved = () => fs.readFileSync(path.join(editor.folder, "draft.md"), "utf8");
  await eventually("the fix to be saved", () => saved().includes("on Wednesday 15 April 2026"));
});

test("plain text is coloured, and follows typing", async () => {
  await page.locator(".explorer-item", { hasText: "note.txt" }).click();
  const person = await colourUnlike("Grace Hopper", "Please ring");
  await page.locator(".view-lines").first().click();
  await page.keyboard.press("Control+End");
  await page.keyboard.type("She met Alan Turing on 3 May 1950.");
  assert.equal(await colourUnlike("Alan Turing", "Please ring"), person);
  assert.match(await hoverOver("1950", "Wednesday 3 May 1950"), /1950-05-03/);
});

test("a LaTeX draft is coloured, explained, and fixed in its own syntax", async () => {
  await page.locator(".explorer-item", { hasText: "draft.tex" }).click();
  await colourUnlike("Lisbon", "We met");
  await hoverOver("tomorrow", "2026-03-12");
  if (process.env.DATELINE_LATEX_SCREENSHOT) await page.screenshot({ path: process.env.DATELINE_LATEX_SCREENSHOT });
  await chooseAction("Tuesday", "Change the date to Tuesday 14 April");
  const saved = () => fs.readFileSync(path.join(editor.folder, "draft.tex"), "utf8");
  await eventually("the fix to be saved", () => saved().includes("Tuesday 14\\textsuperscript{th}~April 2026"));
});

test("a format with no extension of its own is coloured, and so is one with another server", async () => {
  for (const name of ["draft.typ", "draft.html"]) {
    await page.locator(".explorer-item", { hasText: name }).click();
    await page.locator(".tab.active", { hasText: name }).waitFor();
    await colourUnlike("Lisbon", "We met");
    await hoverOver("tomorrow", "2026-03-12");
  }
});

test("a notebook's Markdown cells are reviewed by its date, and source code once a setting asks", async () => {
  const hasProblem = async (name) => {
    await page.locator(".explorer-item", { hasText: name }).click();
    await page.keyboard.press("F1");
    await page.keyboard.type("Focus on Problems View");
    await page.locator(".quick-input-list .monaco-list-row", { hasText: "Problems" }).first().click();
    await page.locator(".markers-panel .monaco-list-row", { hasText: name }).first().waitFor();
    await page.locator(".markers-panel .monaco-list-row", { hasText: "is a Wednesday, not a Tuesday" }).first().waitFor();
    await page.keyboard.press("Control+j");
  };
  await hasProblem("draft.ipynb");
  fs.writeFileSync(path.join(editor.folder, ".vscode", "settings.json"), '{ "dateline.codeComments": true }');
  await hasProblem("draft.py");
});

test("a rename makes its sure edits and those that the writer confirms", async () => {
  await page.locator(".explorer-item", { hasText: "one.md" }).click();
  await colourUnlike("Helen Thorne", "We met");
  const { x, y } = await find("Helen");
  await page.mouse.click(x, y);
  await page.keyboard.press("F2");
  await page.locator(".rename-input:visible").fill("Eva Hale");
  await page.keyboard.press("Enter");
  await page.getByRole("button", { name: "Group Changes By Type" }).click();
  const rows = page.locator(".bulk-edit-panel .monaco-list-row");
  const group = rows.filter({ hasText: "“Miss Thorne” fits more than one person" });
  await page.locator(".part.panel").getByLabel("Maximize Panel").click();
  // A group has no box of its own; the file in the row below it has.
  const fileRow = Number(await group.getAttribute("data-index")) + 1;
  await rows.and(page.locator(`[data-index="${fileRow}"]`)).getByRole("checkbox").click();
  if (process.env.DATELINE_RENAME_SCREENSHOT) await page.screenshot({ path: process.env.DATELINE_RENAME_SCREENSHOT });
  await page.locator(".bulk-edit-panel .monaco-button", { hasText: "Apply" }).click();
  const saved = (name) => fs.readFileSync(path.join(editor.folder, name), "utf8");
  await eventually("both files to be saved", () => saved("one.md").includes("Eva") && saved("two.md").includes("Eva"));
  assert.equal(saved("one.md"), "We met Eva Hale and Clara Thorne.\n\nEva waved, but Miss Hale was shy. So were the Thornes.\n");
  assert.equal(saved("two.md"), "At noon Eva woke.\n");
});

test("a setting that is removed stops counting at once", async () => {
  const save = (settings) => fs.writeFileSync(path.join(editor.folder, ".vscode", "settings.json"), JSON.stringify(settings));
  await page.locator(".explorer-item", { hasText: "note.txt" }).click();
  // The server is to start with the setting, so that it is among its first options.
  save({ "dateline.referenceDate": "1999-01-01", "dateline.path": path.resolve("server/dateline") });
  await eventually("a hint for the 1990s", () => find(" 199"));
  save({ "dateline.path": path.resolve("server/dateline") });
  await eventually("the hint to change", async () => !(await find(" 199")));
});
