/** Opens only ordinary files. Opening or reading a pipe, a device or a socket might never end. */
import fs from "node:fs";

/** Windows has no O_NONBLOCK, and no pipes among its files. */
const WITHOUT_WAITING = fs.constants.O_RDONLY | (fs.constants.O_NONBLOCK ?? 0);

function checkIsOrdinary(stats: fs.Stats): void {
  if (stats.isFile()) return;
  if (stats.isDirectory()) throw new Error("it is a folder");
  const kind = stats.isFIFO() ? "a pipe" : stats.isSocket() ? "a socket" : "a device";
  throw new Error(`it is ${kind}, not an ordinary file`);
}

/** Opens a file for reading. It is checked again once open, in case it was replaced meanwhile. */
export function openOrdinary(path: string): number {
  checkIsOrdinary(fs.statSync(path));
  const file = fs.openSync(path, WITHOUT_WAITING);
  try {
    checkIsOrdinary(fs.fstatSync(file));
    return file;
  } catch (error) {
    fs.closeSync(file);
    throw error;
  }
}

/** The paths that a shell gives for `<(command)`. Such a pipe ends when its command does. */
const INHERITED = /^\/(dev|proc\/self)\/fd\/\d+$|^\/dev\/stdin$/;

export function readOrdinary(path: string): Buffer {
  if (INHERITED.test(path) && fs.statSync(path).isFIFO()) return fs.readFileSync(path);
  const file = openOrdinary(path);
  try {
    return fs.readFileSync(file);
  } finally {
    fs.closeSync(file);
  }
}
