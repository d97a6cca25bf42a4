import { timeCopy } from "./copy.ts";
import { measureCpu, measureMemory, measureUnused } from "./rest.ts";
import { OURS } from "./screen.ts";
import { timeListing, timeNewFile, timeSmallFolder } from "./speed.ts";

/** The explorer's benchmarks by title. The others are spared the largest folder, which would take them minutes. */
export function explorerRows(others) {
  const all = [OURS, ...others];
  return Object.entries({
    "listing 10,000 files, not yet started": (title) => timeListing(title, { entries: 10_000 }, all),
    "listing 10,000 files, already running": (title) => timeListing(title, { entries: 10_000, isRunning: true }, all),
    "listing 50,000 files, not yet started": (title) => timeListing(title, { entries: 50_000 }, all),
    "listing 500,000 files, not yet started": (title) => timeListing(title, { entries: 500_000 }, [OURS]),
    "a new file among 10,000": (title) => timeNewFile(title, 10_000, all),
    "a new file among 50,000": (title) => timeNewFile(title, 50_000, all),
    "opening a small folder among 50,000 rows": (title) => timeSmallFolder(title, 50_000),
    "copying 10,000 small files": (title) => timeCopy(title, 10_000),
    "at rest with 1,000 open folders": (title) => measureCpu(title, 1000),
    "the explorer's memory": measureMemory,
    "what the explorer costs a person who only comments": measureUnused,
  });
}
