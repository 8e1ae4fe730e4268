// Preloaded into the command line, to kill it halfway through the transaction that stores a result.
import Database from 'better-sqlite3';

const { prepare } = Database.prototype;
let resultStored = false;

Database.prototype.prepare = function (sql) {
  if (resultStored) process.kill(process.pid, 'SIGKILL');
  if (sql.startsWith('INSERT INTO run_results')) {
    // With no cache to hold them, the transaction's pages reach the file before it commits.
    this.pragma('cache_size = 1');
    resultStored = true;
  }
  return prepare.call(this, sql);
};
