// The database that the specs and the benchmark run on: sql.js, unless a URL names another. See .ci/databases.
/* eslint-disable @typescript-eslint/no-require-imports -- Jest and plain Node both load it. */
const { rmSync } = require('node:fs');
const { createRequire } = require('node:module');
const { join } = require('node:path');
const { fileURLToPath } = require('node:url');

const url = process.env.PROVISO_DATABASE_URL ?? process.env.PROVISO_POSTGRES_URL;
const KINDS = { postgres: 'postgres', postgresql: 'postgres', mariadb: 'mariadb', file: 'better-sqlite3' };
const KIND = url ? KINDS[url.split(':')[0]] : 'sqljs';
if (!KIND) throw new Error(`PROVISO_DATABASE_URL must start with one of: ${Object.keys(KINDS).join(', ')}.`);

const requireDriver = createRequire(join(__dirname, '../../.ci/drivers/package.json'));

async function administer(sql) {
  const client =
    KIND === 'postgres' ? new (require('pg').Client)(url) : await requireDriver('mysql2/promise').createConnection(url);
  if (KIND === 'postgres') await client.connect();
  await client.query(sql).finally(() => client.end());
}

let created = 0;

/** An empty schema, database or file: TypeORM's options for it, and how to be rid of it. */
async function createDatabase() {
  const name = `spec_${process.pid}_${Date.now()}_${created++}`;
  if (KIND === 'sqljs') return { options: { type: KIND }, drop() {} };
  if (KIND === 'better-sqlite3') {
    const database = join(fileURLToPath(url), name);
    const prepareDatabase = (connection) => connection.pragma('synchronous = OFF');
    return {
      options: { type: KIND, database, driver: requireDriver('better-sqlite3'), prepareDatabase },
      drop: () => ['', '-wal', '-shm'].forEach((suffix) => rmSync(database + suffix, { force: true })),
    };
  }
  await administer(`CREATE SCHEMA ${name}`);
  if (KIND === 'postgres') {
    const extra = { options: `-c search_path=${name}` };
    const options = { type: KIND, url, schema: name, extra, installExtensions: false, uuidExtension: 'pgcrypto' };
    return { options, drop: () => administer(`DROP SCHEMA ${name} CASCADE`) };
  }
  return {
    options: {
      type: KIND,
      url: `${url}/${name}`,
      driver: requireDriver('mysql2'),
      connectorPackage: 'mysql2',
      charset: 'utf8mb4_general_ci',
    },
    drop: () => administer(`DROP SCHEMA ${name}`),
  };
}

module.exports = { KIND, url, createDatabase };
