// A line for each notification, with the stream client of masto.
import { createStreamingAPIClient } from 'masto';

const [streamingApiUrl, accessToken] = process.argv.slice(2);
const client = createStreamingAPIClient({ streamingApiUrl, accessToken });

for await (const { event, payload } of client.user.notification.subscribe()) {
  if (event === 'notification') console.log(payload.account.acct, payload.type, payload.status?.content);
}
