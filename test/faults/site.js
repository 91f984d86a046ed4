const { fork } = require('node:child_process');
const { once } = require('node:events');
const { readFileSync, renameSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');
const { Client } = require('pg');
const { startDouble } = require('../store/double');
const { layCable } = require('../support/cable');

/** Two servers on one embedded store, and the harm that can be done to them. It kills only what it started. */
class Site {
  /** Servers that ended without being killed. */
  crashes = [];
  keys = {};

  static async start(folder, { store, holders, time }) {
    const site = new Site();
    site.double = store === 'eventstoredb' ? await startDouble() : undefined;
    site.storage = { dataFolder: join(folder, 'data'), eventStoreUrl: site.double?.url };
    site.clockFile = join(folder, 'clock');
    site.setClock(time);
    site.servers = [{ cable: await layCable() }, { cable: await layCable() }];
    await Promise.all(site.servers.map((server, index) => site.launch(server, index ? [] : holders)));
    return site;
  }

  setClock(instant) {
    writeFileSync(`${this.clockFile}.new`, instant);
    renameSync(`${this.clockFile}.new`, this.clockFile);
  }

  async launch(server, holders = []) {
    const given = JSON.stringify({ storage: this.storage, clockFile: this.clockFile, holders });
    const child = fork(join(__dirname, 'server.js'), [given], { stdio: ['ignore', 'ignore', 'pipe', 'ipc'] });
    server.log = '';
    child.stderr.on('data', (chunk) => (server.log = (server.log + chunk).slice(-4000)));
    server.child = child;
    server.exited = once(child, 'exit').then(([status]) => {
      server.cable.to = undefined;
      if (status) this.crashes.push(server.log);
    });
    const started = await Promise.race([once(child, 'message'), server.exited]);
    if (!started) throw new Error(`A server did not start:\n${server.log}`);
    server.cable.to = started[0].port;
    Object.assign(this.keys, started[0].keys);
  }

  async killServers(...indexes) {
    await Promise.all(
      indexes.map(async (index) => {
        const server = this.servers[index];
        server.child.kill('SIGKILL');
        await server.exited;
        await this.launch(server);
      }),
    );
  }

  killPostmaster() {
    return this.inPostgres((_, postmaster) => process.kill(postmaster, 'SIGKILL'));
  }

  /** PostgreSQL answers this by dropping every connection and recovering from its write-ahead log. */
  killBackend() {
    return this.inPostgres(async (client) =>
      process.kill((await client.query('SELECT pg_backend_pid() AS pid')).rows[0].pid, 'SIGKILL'),
    );
  }

  async cutStoreConnections() {
    this.double?.cut();
    await this.inPostgres((client) =>
      client.query(
        "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE application_name LIKE 'gavel-%'",
      ),
    );
  }

  cutDealerConnections() {
    for (const { cable } of this.servers) cable.cut();
  }

  async stopServers() {
    for (const { child, exited, cable } of this.servers) {
      if (child.connected) child.disconnect();
      await exited;
      await cable.close();
    }
  }

  /** Waits until this folder's PostgreSQL answers, which shows that the pid in its file is still its own. */
  async inPostgres(work) {
    const read = (...path) => readFileSync(join(this.storage.dataFolder, 'postgres', ...path), 'utf8');
    for (let tries = 0; ; tries += 1) {
      let client;
      try {
        const [pid, , , port] = read('data', 'postmaster.pid').split('\n').map(Number);
        if (!port) throw new Error('PostgreSQL is starting');
        client = new Client({
          host: '127.0.0.1',
          port,
          user: 'gavel',
          password: read('password'),
          database: 'postgres',
        });
        await client.on('error', () => undefined).connect();
        if (Number.parseInt(read('data', 'postmaster.pid')) !== pid)
          throw new Error('PostgreSQL has restarted');
        return await work(client, pid);
      } catch (error) {
        if (tries > 1200) throw error;
        await sleep(50);
      } finally {
        await client?.end();
      }
    }
  }
}

module.exports = { Site };
