const { once } = require('node:events');
const { connect, createServer } = require('node:net');

/** A loopback relay to a port, whose connections can be cut. Assign `to` when what it leads to moves. */
async function layCable(to) {
  const sockets = new Set();
  const server = createServer({ noDelay: true }, (near) => {
    if (!cable.to) return void near.destroy();
    const far = connect({ port: cable.to, host: '127.0.0.1', noDelay: true });
    for (const [from, other] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(from);
      from.pipe(other);
      from.on('error', () => other.destroy()).on('close', () => sockets.delete(from));
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const cable = {
    to,
    port: server.address().port,
    cut: () => sockets.forEach((socket) => socket.destroy()),
    async close() {
      const closed = new Promise((resolve) => server.close(resolve));
      cable.cut();
      await closed;
    },
  };
  return cable;
}

module.exports = { layCable };
