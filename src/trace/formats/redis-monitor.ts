import { findByte, findQuote, isDigit, QUOTE, SPACE } from '../bytes';
import { UNKNOWN, Vocabulary } from '../fields/operations';
import { recordFormat } from '../rows/record-format';
import { WHOLE_LINE } from '../rows/row';

const [TIME, DB, CLIENT, COMMAND, KEY] = [0, 1, 2, 3, 4];
const PLUS = 43;

/** The commands whose first argument is a key. */
const operations = {
  read:
    'get getex getrange getbit bitcount strlen mget exists touch type ttl pttl dump hget hmget hgetall hkeys hvals hlen ' +
    'hexists hstrlen hscan hrandfield lrange lindex llen lpos smembers sismember smismember scard srandmember sscan ' +
    'sinter sunion sdiff zrange zrevrange zrangebyscore zrevrangebyscore zrangebylex zscore zmscore zrank zrevrank zcard ' +
    'zcount zscan pfcount xrange xrevrange xlen geopos geodist geosearch georadius geohash ' +
    'bitpos zlexcount zrevrangebylex zrandmember sort expiretime json.get',
  write: 'set setex psetex setnx getset mset msetnx restore sinterstore sunionstore sdiffstore json.set',
  update:
    'append setrange setbit incr incrby incrbyfloat decr decrby expire pexpire expireat pexpireat persist hset hsetnx ' +
    'hmset hdel hincrby hincrbyfloat lpush rpush lpushx rpushx lpop rpop lset lrem ltrim linsert sadd srem spop zadd zrem ' +
    'zincrby zpopmin zpopmax zremrangebyscore zremrangebyrank pfadd xadd xdel xtrim geoadd ' +
    'xack bitfield pfmerge rename renamenx copy smove lmove blmove rpoplpush brpoplpush blpop brpop bzpopmin bzpopmax',
  delete: 'del unlink getdel',
};
/** Which arguments are keys, where more than the first are. */
const KEY_PLACES = { all: 0, everyOther: 1, firstTwo: 2, allButLast: 3 };
const MANY_KEYS = {
  all: 'mget exists touch del unlink sinter sunion sdiff sinterstore sunionstore sdiffstore pfcount pfmerge',
  everyOther: 'mset msetnx',
  firstTwo: 'rename renamenx copy smove lmove blmove rpoplpush brpoplpush',
  allButLast: 'blpop brpop bzpopmin bzpopmax',
};

export const redisMonitor = recordFormat({
  name: 'redis-monitor',
  description: 'The output of MONITOR in Redis or Valkey',
  options: ['readsOnly'],
  summary: 'a time, a database and client in brackets, and a command in quotes',
  fields: {
    names: ['time', 'db', 'client', 'command', 'key'],
    roles: 'time=time,op=command,key=db+key',
    operations,
    unknownOperation: 'none',
    otherOperations: 'commands that are not known to take a key',
    timeUnit: 1,
  },
  separators: [WHOLE_LINE],
  shape: /^\+?\d+\.\d+ \[\d+ \S+\] "|^\+?OK$/,
  judge: (records) => (records.some(([line]) => line.includes('"')) ? 'yes' : 'no'),

  arrange(reader) {
    const manyKeys = new Vocabulary(MANY_KEYS, KEY_PLACES);
    return (row, scanner) => {
      const { bytes, starts, ends } = row;
      if (bytes[starts[0]] === PLUS) starts[0]++;
      const end = ends[0];
      if (row.is(0, 'ok')) return true;
      if (!isDigit(bytes[starts[0]])) {
        scanner.skip('output of the client');
        return true;
      }
      const command = findByte(bytes, QUOTE, starts[0], end) + 1;
      const commandEnd = findQuote(bytes, command, end);
      if (commandEnd === end) return false;
      row.place(TIME, starts[0], findByte(bytes, SPACE, starts[0], end));
      row.place(DB, Math.min(end, ends[TIME] + 2), findByte(bytes, SPACE, ends[TIME] + 2, end));
      row.place(CLIENT, ends[DB] + 1, Math.max(ends[DB] + 1, command - 3));
      row.place(COMMAND, command, commandEnd);
      row.count = KEY;
      const places = manyKeys.find(bytes, command, commandEnd);
      const step = places === KEY_PLACES.everyOther ? 2 : 1;
      const most = places === UNKNOWN ? 1 : places === KEY_PLACES.firstTwo ? 2 : Infinity;
      for (let at = commandEnd + 3, argument = 0; argument === 0 || (at < end && argument < most); argument++) {
        const keyEnd = findQuote(bytes, at, end);
        if (places === KEY_PLACES.allButLast && keyEnd === end - 1) break;
        row.count = keyEnd < end ? KEY + 1 : KEY;
        row.place(KEY, at, keyEnd);
        if (argument % step === 0 && reader.read(row, scanner) !== undefined) return false;
        at = keyEnd + 3;
      }
      return true;
    };
  },
});
