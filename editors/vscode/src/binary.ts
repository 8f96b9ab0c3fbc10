import * as fs from "node:fs";
import * as os from "node:os";
import * as path from "node:path";

const NAME: string = process.platform === "win32" ? "dateline.exe" : "dateline";
const HOW_TO_INSTALL = "Install it with “cargo install --path .” in a copy of Dateline's source, or set dateline.path.";

export interface Places {
  /** The `dateline.path` setting, or an empty string. */
  setting: string;
  workspace: string | undefined;
  extension: string;
}

/** The server to run: the setting, then the bundled copy, then PATH. Throws advice if there is none. */
export function findBinary({ setting, workspace, extension }: Places): string {
  // An editor started from the desktop often lacks Cargo's folder on its PATH.
  const folders = [...(process.env.PATH ?? "").split(path.delimiter), path.join(os.homedir(), ".cargo", "bin")];
  const onPath = (name: string): string[] => folders.filter(Boolean).map((folder: string) => path.join(folder, name));
  const chosen = setting.replace(/^~(?=[/\\])/, os.homedir());
  const candidates = chosen
    ? [path.resolve(workspace ?? os.homedir(), chosen), ...(chosen === path.basename(chosen) ? onPath(chosen) : [])]
    : [path.join(extension, "server", NAME), ...onPath(NAME)];
  const found = candidates.find(isProgram);
  if (found) return found;
  const fault = chosen ? "dateline.path does not name a program." : "The dateline program was not found.";
  throw new Error(`${fault} ${HOW_TO_INSTALL}`);
}

function isProgram(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}
