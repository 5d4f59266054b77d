// The child's side of `inFreshProcess`.
process.once('disconnect', () => process.exit(1));
process.once('message', async ({ moduleUrl, exportName, args }) => {
  let reply;
  try {
    reply = { result: await (await import(moduleUrl))[exportName](...args) };
  } catch (error) {
    reply = { error };
  }
  process.send(reply, () => process.exit());
});
