// A folder that is not trusted cannot supply the server, in real VS Code.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";

import { openEditor } from "./code-server.mjs";

const files = { "draft.md": "Due 31 June.\n", dateline: '#!/bin/sh\ntouch "$0.ran"\n' };

for (const [setting, shown] of [
  ["dateline", ".squiggly-error"],
  ["./dateline", '.notification-toast:has-text("not trusted")'],
]) {
  test(`in Restricted Mode, a path of "${setting}" does not run the workspace's file`, async () => {
    const settings = { "dateline.path": setting };
    const installed = path.resolve("server/dateline");
    const { page, folder, close } = await openEditor(files, { isRestricted: true, settings, installed });
    try {
      await page.locator(".statusbar-item", { hasText: "Restricted Mode" }).waitFor();
      await page.locator(".explorer-item", { hasText: "draft.md" }).click();
      await page.locator(shown).first().waitFor();
      assert.ok(!fs.existsSync(path.join(folder, "dateline.ran")));
    } finally {
      await close();
    }
  });
}
