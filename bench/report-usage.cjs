// Loaded before a measured program. Writes its CPU time and peak resident memory, as JSON, to descriptor 3.
process.on("exit", () => {
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  const usage = { seconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024 };
  require("node:fs").writeSync(3, JSON.stringify(usage));
});
