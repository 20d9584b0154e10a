/** Notices loaded files that have changed. It polls, since network drives send no events. */
import { statSync } from "node:fs";
import { resolve } from "node:path";
import { isBuiltIn } from "../../grammar/index.js";
import { sameBytes } from "../../workspace/base/replacement.js";
import type { Files } from "../../workspace/files/files.js";
import { bytesOnDisk } from "../../workspace/workspace.js";
import type { Session } from "../session/session.js";

/** A large estate is gone through in several turns, so that no key waits for it. */
const FILES_PER_TURN = 100;

interface Watched {
  readonly path: string;
  readonly bytes: Uint8Array | undefined;
  stamp?: string;
  hasChanged: boolean;
}

export class Watch {
  private of?: Pick<Session, "estate" | "drafts">;
  private watched: Watched[] = [];
  private next = 0;

  /** Looks at some more files, and gives all that are known to have changed. */
  turn(session: Session, files: Files): string[] {
    const { estate, drafts } = session;
    if (this.of?.estate !== estate || this.of.drafts !== drafts) {
      this.watched = [...bytesOnDisk(session)]
        .filter(([path]) => !isBuiltIn(path))
        .map(([path, bytes]) => ({ path, bytes, hasChanged: false }));
      [this.of, this.next] = [{ estate, drafts }, 0];
    }
    for (const file of this.watched.slice(this.next, this.next + FILES_PER_TURN)) look(file, files);
    this.next = this.next + FILES_PER_TURN < this.watched.length ? this.next + FILES_PER_TURN : 0;
    return this.watched.filter(({ hasChanged }) => hasChanged).map(({ path }) => path);
  }
}

function look(file: Watched, files: Files): void {
  try {
    const stats = statSync(resolve(files.root, file.path), { throwIfNoEntry: false });
    const stamp = `${stats?.mtimeMs} ${stats?.ctimeMs} ${stats?.size}`;
    if (stamp !== file.stamp) file.hasChanged = !sameBytes(files.read(file.path), file.bytes);
    file.stamp = stamp;
  } catch {
    // It could be read when it was loaded. `reload` says why it no longer can.
    [file.hasChanged, file.stamp] = [true, undefined];
  }
}
