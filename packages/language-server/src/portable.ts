export { type HostedServerOptions, type RunningServer, startServer } from './server.js';
