const { GossipService } = require('@eventstore/db-client/generated/gossip_grpc_pb');
const { ServerFeaturesService } = require('@eventstore/db-client/generated/serverfeatures_grpc_pb');
const { StreamsService } = require('@eventstore/db-client/generated/streams_grpc_pb');
const { Server, ServerCredentials } = require('@grpc/grpc-js');
const { promisify } = require('node:util');
const { layCable } = require('../../support/cable');
const { Database } = require('./database');
const messages = require('./messages');
const { streamsService } = require('./streams-service');

/**
 * A stand-in for EventStoreDB, on loopback and in memory, that the real client talks to over real gRPC. It follows the
 * server's documented behaviour and is no evidence of anything else. `tls` is `{ key, cert }`; `login` is `user:password`.
 */
async function startDouble({ size = 1, tls, login, maxAppendSize = 1024 * 1024 } = {}) {
  const double = { database: new Database(), nodes: [], hooks: {}, openReads: 0, login, maxAppendSize };
  const credentials = tls
    ? ServerCredentials.createSsl(null, [{ private_key: tls.key, cert_chain: tls.cert }])
    : ServerCredentials.createInsecure();

  while (double.nodes.length < size) {
    const node = { host: tls ? 'localhost' : '127.0.0.1', stopped: false };
    const server = new Server({ 'grpc.max_receive_message_length': -1 });
    server.addService(StreamsService, streamsService(double, node));
    server.addService(GossipService, {
      read: (_, done) => done(null, messages.members(double.nodes, double.leader)),
    });
    // BatchAppend is offered, as on a real server, and then refused, so that no test passes by using it.
    server.addService(ServerFeaturesService, {
      getSupportedMethods: (_, done) => done(null, messages.features()),
    });
    const cable = await layCable(await promisify(server.bindAsync).call(server, '127.0.0.1:0', credentials));
    const stop = async () => {
      node.stopped = true;
      server.forceShutdown();
      await cable.close();
    };
    double.nodes.push(Object.assign(node, { port: cable.port, cut: cable.cut, stop }));
  }

  const hosts = double.nodes.map(({ host, port }) => `${host}:${port}`).join(',');
  return Object.assign(double, {
    leader: double.nodes[0],
    url: `esdb://${login ? `${login}@` : ''}${hosts}?tls=${Boolean(tls)}`,
    cut: () => double.nodes.forEach((node) => node.cut()),
    stop: () => Promise.all(double.nodes.map((node) => node.stop())),
  });
}

module.exports = { startDouble };
