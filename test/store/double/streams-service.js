const { Metadata, status } = require('@grpc/grpc-js');
const { once } = require('node:events');
const messages = require('./messages');

const SEARCH_WINDOW = 32;
const BACKWARDS = 1;

function failure(code, details, trailers = {}) {
  const metadata = new Metadata();
  for (const [name, value] of Object.entries(trailers)) metadata.set(name, String(value));
  return Object.assign(new Error(details), { code, details, metadata });
}

/** The Streams service of one node. It implements the calls that Gavel makes, and refuses any other. */
function streamsService(double, node) {
  const { database } = double;

  function admit({ metadata }) {
    const { login, leader } = double;
    if (login && metadata.get('authorization')[0] !== `Basic ${Buffer.from(login).toString('base64')}`)
      throw failure(status.UNAUTHENTICATED, 'Bad gRPC response. HTTP status code: 401');
    if (node === leader) return;
    // A real follower would answer, perhaps from behind the leader.
    if (!metadata.get('requires-leader').length) throw failure(status.UNIMPLEMENTED, 'stale read');
    throw failure(status.NOT_FOUND, 'Leader info available', {
      exception: 'not-leader',
      'leader-endpoint-host': leader.host,
      'leader-endpoint-port': leader.port,
    });
  }

  async function append(call) {
    const requests = [];
    call.on('data', (request) => requests.push(request));
    await once(call, 'end');
    admit(call);
    if (call.cancelled) throw failure(status.CANCELLED, 'cancelled');
    const options = requests.shift().getOptions();
    if (!options.hasRevision() && !options.hasNoStream())
      throw failure(status.UNIMPLEMENTED, 'no expected revision');
    const proposed = requests.map((request) => messages.proposed(request.getProposedMessage()));
    const size = proposed.reduce(
      (sum, each) => sum + each.data.length + each.metadata.length + 2 * each.type.length,
      0,
    );
    if (size > double.maxAppendSize) {
      throw failure(status.INVALID_ARGUMENT, `Maximum Append Size of ${double.maxAppendSize} Exceeded.`, {
        exception: 'maximum-append-size-exceeded',
        'maximum-append-size': double.maxAppendSize,
      });
    }
    const stream = messages.streamOf(options);
    await double.hooks.beforeAppend?.(stream);
    const last = database.append(
      stream,
      options.hasRevision() ? Number(options.getRevision()) + 1 : 0,
      proposed,
    );
    await double.hooks.afterAppend?.(stream);
    return last
      ? messages.appended(last)
      : messages.wrongExpectedVersion(database.streams.get(stream)?.length);
  }

  function* readStream(options) {
    const stream = messages.streamOf(options.getStream());
    const records = database.streams.get(stream);
    const from = Number(options.getStream().getRevision());
    if (records) yield* records.slice(from, from + Number(options.getCount())).map(messages.event);
    else yield messages.streamNotFound(stream);
  }

  async function* subscribe(options, wait) {
    const [all, filter] = [options.getAll(), options.getFilter()];
    const prefixes = filter.getStreamIdentifier().getPrefixList();
    const interval = filter.getCheckpointintervalmultiplier() * SEARCH_WINDOW;
    let next = all.hasPosition() ? database.indexAfter(BigInt(all.getPosition().getCommitPosition())) : 0;
    if (next === undefined)
      throw failure(status.INVALID_ARGUMENT, 'Trying to read from an invalid position.');
    yield messages.confirmation();
    for (let considered = 1, live = false; ; live = true) {
      for (; next < database.all.length; next += 1, considered += 1) {
        const record = database.all[next];
        await double.hooks.beforeSubscribed?.(record);
        if (prefixes.some((prefix) => record.stream.startsWith(prefix))) yield messages.event(record);
        if (considered % interval === 0) yield messages.checkpoint(record.position);
      }
      if (!live) {
        // Some released servers can name the end of the log here, where the next record will be written.
        if (double.checkpointsEndOfLog) yield messages.checkpoint(database.end);
        yield messages.caughtUp();
      }
      if (next === database.all.length) await wait(database, 'appended');
    }
  }

  function responses(options, wait) {
    const backwards = options.getReadDirection() === BACKWARDS;
    if (options.hasSubscription() && options.hasFilter()) return subscribe(options, wait);
    if (options.hasStream() && options.hasCount() && !backwards) return readStream(options);
    if (options.getAll()?.hasEnd() && backwards)
      return database.all.slice(-Number(options.getCount())).reverse().map(messages.event);
    throw failure(status.UNIMPLEMENTED, 'the double has no such read');
  }

  async function read(call) {
    const cancelled = new AbortController();
    call.on('cancelled', () => cancelled.abort());
    const wait = (emitter, event) => once(emitter, event, { signal: cancelled.signal });
    double.openReads += 1;
    try {
      admit(call);
      await double.hooks.beforeRead?.();
      for await (const response of responses(call.request.getOptions(), wait)) {
        if (call.cancelled) return;
        if (!call.write(response)) await wait(call, 'drain');
      }
      call.end();
    } catch (error) {
      if (!call.cancelled) call.emit('error', error);
    } finally {
      double.openReads -= 1;
    }
  }

  return { read, append: (call, done) => append(call).then((response) => done(null, response), done) };
}

module.exports = { streamsService };
