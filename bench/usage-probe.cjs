// Loaded into a measured process, to tell the benchmark what that process has used.
process.on('message', (wantsMemory) => {
  const { user, system } = process.cpuUsage();
  if (wantsMemory) globalThis.gc();
  const { heapUsed, arrayBuffers, rss } = process.memoryUsage();
  process.send({ seconds: (user + system) / 1e6, held: heapUsed + arrayBuffers, resident: rss });
});
