import * as fs from "node:fs";
import * as os from "node:os";
import * as path from "node:path";

const NAME: string = process.platform === "win32" ? "dateline.exe" : "dateline";
const HOW_TO_INSTALL = "Install it with “cargo install --path .” in a copy of Dateline's source, or set dateline.path.";

export interface Places {
  /** The `dateline.path` setting, or an empty string. */
  setting: string;
  workspace: string | undefined;
  /** In Restricted Mode, nothing that the workspace holds may be run by a relative name. */
  isTrusted: boolean;
  extension: string;
}

/** The server to run: the setting, then the bundled copy, then PATH. Throws advice if there is none. */
export function findBinary({ setting, workspace, isTrusted, extension }: Places): string {
  const chosen = setting.replace(/^~(?=[/\\])/, os.homedir());
  const isBareName = chosen === path.basename(chosen);
  const isWithheld = workspace !== undefined && !isTrusted && !path.isAbsolute(chosen);
  const asPath = isWithheld ? [] : [path.resolve(workspace ?? os.homedir(), chosen)];
  const candidates = chosen
    ? [...(isBareName ? onPath(chosen) : []), ...asPath]
    : [path.join(extension, "server", NAME), ...onPath(NAME)];
  const found = candidates.find(isProgram);
  if (found) return found;
  if (!chosen) throw new Error(`The dateline program was not found. ${HOW_TO_INSTALL}`);
  const reason = isWithheld ? " outside this workspace, which is not trusted" : "";
  throw new Error(`dateline.path does not name a program${reason}. ${HOW_TO_INSTALL}`);
}

function onPath(name: string): string[] {
  // An editor started from the desktop often lacks Cargo's folder on its PATH.
  const folders = [...(process.env.PATH ?? "").split(path.delimiter), path.join(os.homedir(), ".cargo", "bin")];
  const names = process.platform === "win32" ? [name, `${name}.exe`] : [name];
  // A relative entry, such as ".", may lead into the workspace.
  return folders
    .filter((folder: string) => path.isAbsolute(folder))
    .flatMap((folder: string) => names.map((own: string) => path.join(folder, own)));
}

function isProgram(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}
