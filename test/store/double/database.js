const { EventEmitter } = require('node:events');
const { randomUUID } = require('node:crypto');

/** What the nodes of one cluster hold: every record in one order, with the server's rules for an append. */
class Database extends EventEmitter {
  all = [];
  streams = new Map();
  /** Positions are byte offsets, so they are not consecutive. These start beyond what a double can hold exactly. */
  end = 2n ** 53n;

  constructor() {
    super();
    this.setMaxListeners(0);
    this.addOthers('$user-admin', 2);
  }

  /** `count` is how many records the stream must have. Returns the last of these records, or undefined if it is refused. */
  append(stream, count, proposed) {
    const records = this.streams.get(stream) ?? [];
    if (count < records.length) {
      const repeated = proposed.every(({ id }, index) => records[count + index]?.id === id);
      return repeated ? records[count + proposed.length - 1] : undefined;
    }
    if (count > records.length) return undefined;
    this.streams.set(stream, records);
    for (const each of proposed) {
      const record = { ...each, stream, revision: records.length, position: this.end };
      this.end += BigInt(100 + each.data.length);
      records.push(record);
      this.all.push(record);
    }
    this.emit('appended');
    return records.at(-1);
  }

  /** Records of the server's own, or of another application. */
  addOthers(stream, length) {
    const other = () => ({
      id: randomUUID(),
      type: 'Other',
      contentType: 'application/json',
      data: Buffer.from('{}'),
      metadata: Buffer.alloc(0),
    });
    this.append(stream, this.streams.get(stream)?.length ?? 0, Array.from({ length }, other));
  }

  /** The index of the first record after a position. A position where no record begins is invalid, and gives undefined. */
  indexAfter(position) {
    if (position === this.end) return this.all.length;
    return this.all.findLastIndex((record) => record.position === position) + 1 || undefined;
  }
}

module.exports = { Database };
