// The entry of the bundle. The server's threads run it too, since each would take far longer to load the modules.
import { isMainThread } from 'node:worker_threads';

void (isMainThread ? import('./program.js') : import('../workers/worker.js'));
