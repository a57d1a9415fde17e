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

/** Runs the work, and gives its time, its longest stall, and the most of any stall that our own code took. */
export async function measureStalls(work) {
  await session.post("Profiler.enable");
  await session.post("Profiler.start");
  const ticks = [microseconds()];
  const timer = setInterval(() => ticks.push(microseconds()), 1);
  await work();
  clearInterval(timer);
  ticks.push(microseconds());
  const { profile } = await session.post("Profiler.stop");

  const own = ownTimeBetween(ticks, profile);
  const longest = (times) => Math.round(times.reduce((most, time) => Math.max(most, time), 0) / 1000);
  return {
    "total ms": Math.round((ticks.at(-1) - ticks[0]) / 1000),
    "our stall": longest(own),
    "any stall": longest(ticks.slice(1).map((tick, nth) => tick - ticks[nth])),
  };
}

function ownTimeBetween(ticks, { nodes, samples, timeDeltas, startTime }) {
  const isOurs = ownership(nodes);
  const own = ticks.map(() => 0);
  let [time, gap, wasOurs] = [startTime, 0, false];
  samples.forEach((id, nth) => {
    time += timeDeltas[nth];
    while (time > ticks[gap + 1]) gap++;
    wasOurs = isOurs.get(id) ?? wasOurs;
    if (wasOurs) own[gap] += Math.min(timeDeltas[nth], Math.max(0, time - ticks[gap]));
  });
  return own;
}

/** A built-in function belongs to its caller, and garbage collection (undefined) to whatever ran before it. */
function ownership(nodes) {
  const isOurs = new Map();
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const visit = ({ id, callFrame: { url, functionName }, children = [] }, calledByUs) => {
    const ours = url === "" || url.startsWith("node:") ? calledByUs : OUR_FILES.test(url);
    isOurs.set(id, functionName === "(garbage collector)" ? undefined : ours);
    for (const child of children) visit(byId.get(child), ours);
  };
  visit(nodes[0], false);
  return isOurs;
}
