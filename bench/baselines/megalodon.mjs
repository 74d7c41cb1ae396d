// A line for each notification, with the stream client of megalodon.
import megalodon from 'megalodon';

const [origin, token] = process.argv.slice(2);
const stream = await megalodon.default('mastodon', origin, token).userStreaming();

stream.on('notification', ({ account, type, status }) => console.log(account.acct, type, status?.content));
