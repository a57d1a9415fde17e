// A timer that should fire every millisecond finds the stalls, and a CPU profile tells whose code ran in each.
import { Session } from "node:inspector/promises";

const OUR_FILES = /\/extension\/dist\//;
const microseconds = () => Number(process.hrtime.bigint() / 1000n);

const session = new Session();
session.connect();

export async function heapInMegabytes() {
  await session.post("HeapProfiler.collectGarbage");
  return Math.round(process.memoryUsage().heapUsed / 1e6);
}

/** Runs the work, and gives its time, its longest stall, and the most of any stall that our code, or garbage collection, took. */
export async function measureStalls(work) {
  await session.post("Profiler.enable");
  await session.post("Profiler.start");
  const ticks = [microseconds()];
  const timer = setInterval(() => ticks.push(microseconds()), 1);
  await work();
  clearInterval(timer);
  ticks.push(microseconds());
  const { profile } = await session.post("Profiler.stop");

  const owners = ownersOf(profile.nodes);
  const timeOf = (owner) => timeBetween(ticks, profile, (id) => owners.get(id) === owner);
  const longest = (times) => Math.round(times.reduce((most, time) => Math.max(most, time), 0) / 1000);
  return {
    "total ms": Math.round((ticks.at(-1) - ticks[0]) / 1000),
    "our code": longest(timeOf("us")),
    "garbage collection": longest(timeOf("collector")),
    "whole host": longest(ticks.slice(1).map((tick, nth) => tick - ticks[nth])),
  };
}

function timeBetween(ticks, { samples, timeDeltas, startTime }, counts) {
  const times = ticks.map(() => 0);
  let [time, gap] = [startTime, 0];
  samples.forEach((id, nth) => {
    time += timeDeltas[nth];
    while (time > ticks[gap + 1]) gap++;
    if (counts(id)) times[gap] += Math.min(timeDeltas[nth], Math.max(0, time - ticks[gap]));
  });
  return times;
}

/** A built-in function belongs to its caller. The collector works for all extensions, and for VS Code itself. */
function ownersOf(nodes) {
  const owners = new Map();
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const visit = ({ id, callFrame: { url, functionName }, children = [] }, caller) => {
    const owner = url === "" || url.startsWith("node:") ? caller : OUR_FILES.test(url) ? "us" : "others";
    owners.set(id, functionName === "(garbage collector)" ? "collector" : owner);
    for (const child of children) visit(byId.get(child), owner);
  };
  visit(nodes[0], "others");
  return owners;
}
