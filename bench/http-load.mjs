// A load generator on bare sockets, so that it leaves the cores to the server.
import { connect } from 'node:net';

const LAST_CHUNK = '\r\n0\r\n\r\n';

export function requestOf(path, body) {
  const head = `${body ? 'POST' : 'GET'} ${path} HTTP/1.1\r\nHost: 127.0.0.1\r\n`;
  const content = body
    ? `Content-Type: application/json\r\nContent-Length: ${Buffer.byteLength(body)}\r\n`
    : '';
  return Buffer.from(`${head}${content}\r\n${body ?? ''}`);
}

/** A keep-alive connection. `send` gives the status once the whole response is in, or 0 if it breaks. */
function connectionTo(url) {
  const { hostname, port } = new URL(url);
  const socket = connect({ host: hostname, port, noDelay: true });
  let settle, head, status, remaining, tail;
  socket.on('error', () => undefined).on('close', () => settle?.(0));
  socket.on('data', (bytes) => {
    if (status === undefined) {
      head = head ? Buffer.concat([head, bytes]) : bytes;
      const end = head.indexOf('\r\n\r\n');
      if (end < 0) return;
      const text = head.toString('latin1', 0, end);
      status = Number(text.slice(9, 12));
      remaining = Number(/content-length: (\d+)/i.exec(text)?.[1] ?? Infinity);
      bytes = head.subarray(end + 4);
    }
    remaining -= bytes.length;
    tail = (tail + bytes.subarray(-LAST_CHUNK.length).toString('latin1')).slice(-LAST_CHUNK.length);
    if (remaining === 0 || (remaining === Infinity && tail === LAST_CHUNK)) settle(status);
  });
  const send = (request) =>
    new Promise((resolve) => {
      [settle, head, status, tail] = [resolve, undefined, undefined, ''];
      if (socket.destroyed) resolve(0);
      else socket.write(request);
    });
  return { send, close: () => socket.destroy() };
}

/** Each client sends the next of the requests as soon as it has an answer, or after `pause`. */
export async function load(url, requests, { clients, seconds, pause }) {
  const times = [];
  let [sent, errors] = [0, 0];
  const start = performance.now();
  const client = async () => {
    const connection = connectionTo(url);
    while (performance.now() - start < seconds * 1000) {
      const before = performance.now();
      const status = await connection.send(requests[sent++ % requests.length]);
      times.push(performance.now() - before);
      if (status !== 200) errors++;
      if (status === 0) break;
      if (pause) await pause();
    }
    connection.close();
  };
  await Promise.all(Array.from({ length: clients }, client));
  return { times, errors, seconds: (performance.now() - start) / 1000 };
}

/** Several loads as one. */
export function summaryOf(loads) {
  const times = Float64Array.from(loads.flatMap((each) => each.times)).sort();
  const sum = (key) => loads.reduce((total, each) => total + each[key], 0);
  return {
    requests: times.length,
    perSecond: times.length / sum('seconds'),
    errors: sum('errors'),
    median: times[times.length >> 1],
    p99: times[Math.ceil(times.length * 0.99) - 1],
  };
}
