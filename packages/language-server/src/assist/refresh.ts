import type { Feature } from '../feature.js';

/** Each refresh has the editor ask again about every file that it shows, so a run of keystrokes gets one. */
const PAUSE_IN_MS = 250;

/** An edit in one file changes values, verdicts and colours in others, which the editor cannot know. */
export const refresh: Feature = (server) => {
  const methods = (['codeLens', 'inlayHint', 'semanticTokens'] as const)
    .filter((feature) => server.client.workspace?.[feature]?.refreshSupport)
    .map((feature) => `workspace/${feature}/refresh`);
  const send = async (method: string): Promise<unknown> => server.connection.sendRequest(method);
  let timer: ReturnType<typeof setTimeout> | undefined;
  server.onChanged(() => {
    clearTimeout(timer);
    // A request fails only when the client has gone.
    timer = setTimeout(() => void Promise.allSettled(methods.map(send)), PAUSE_IN_MS);
  });
  return {};
};
