const { ClusterInfo, EndPoint, MemberInfo } = require('@eventstore/db-client/generated/gossip_pb');
const { SupportedMethod, SupportedMethods } = require('@eventstore/db-client/generated/serverfeatures_pb');
const { Empty, StreamIdentifier, UUID } = require('@eventstore/db-client/generated/shared_pb');
const { AppendResp, ReadResp } = require('@eventstore/db-client/generated/streams_pb');

const identifier = (stream) => new StreamIdentifier().setStreamName(Buffer.from(stream));
const at = (message, position) =>
  message.setCommitPosition(String(position)).setPreparePosition(String(position));

/** The protocol's messages, to and from plain values. */
module.exports = {
  streamOf: (options) => Buffer.from(options.getStreamIdentifier().getStreamName_asU8()).toString(),

  proposed: (message) => ({
    id: message.getId().getString(),
    type: message.getMetadataMap().get('type'),
    contentType: message.getMetadataMap().get('content-type'),
    data: Buffer.from(message.getData_asU8()),
    metadata: Buffer.from(message.getCustomMetadata_asU8()),
  }),

  event({ id, stream, revision, position, type, contentType, data, metadata }) {
    const record = at(new ReadResp.ReadEvent.RecordedEvent(), position)
      .setId(new UUID().setString(id))
      .setStreamIdentifier(identifier(stream))
      .setStreamRevision(String(revision))
      .setData(data)
      .setCustomMetadata(metadata);
    record.getMetadataMap().set('type', type).set('content-type', contentType).set('created', '0');
    return new ReadResp().setEvent(
      new ReadResp.ReadEvent().setEvent(record).setCommitPosition(String(position)),
    );
  },

  confirmation: () =>
    new ReadResp().setConfirmation(new ReadResp.SubscriptionConfirmation().setSubscriptionId('double')),
  checkpoint: (position) => new ReadResp().setCheckpoint(at(new ReadResp.Checkpoint(), position)),
  caughtUp: () => new ReadResp().setCaughtUp(new ReadResp.CaughtUp()),
  streamNotFound: (stream) =>
    new ReadResp().setStreamNotFound(new ReadResp.StreamNotFound().setStreamIdentifier(identifier(stream))),

  appended: ({ revision, position }) =>
    new AppendResp().setSuccess(
      new AppendResp.Success()
        .setCurrentRevision(String(revision))
        .setPosition(at(new AppendResp.Position(), position)),
    ),

  wrongExpectedVersion(length) {
    const wrong = new AppendResp.WrongExpectedVersion();
    return new AppendResp().setWrongExpectedVersion(
      length ? wrong.setCurrentRevision(String(length - 1)) : wrong.setCurrentNoStream(new Empty()),
    );
  },

  members: (nodes, leader) =>
    new ClusterInfo().setMembersList(
      nodes.map((node) =>
        new MemberInfo()
          .setIsAlive(!node.stopped)
          .setState(node === leader ? MemberInfo.VNodeState.LEADER : MemberInfo.VNodeState.FOLLOWER)
          .setHttpEndPoint(new EndPoint().setAddress(node.host).setPort(node.port)),
      ),
    ),

  features: () =>
    new SupportedMethods().setMethodsList([
      new SupportedMethod().setServiceName('event_store.client.streams.streams').setMethodName('batchappend'),
    ]),
};
