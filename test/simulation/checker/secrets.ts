import { POST_TEXT, WARNING_TEXT } from './words.ts';

/** Promise 5: no token and no post text on the disk or in the log. */
export class Secrets {
  constructor(private readonly sim) {}

  inspect(place: string, text: string) {
    const { server, journal } = this.sim;
    if (text.includes(server.token)) journal.violate('secret', `the token is in ${place}`);
    if (text.includes(POST_TEXT) || text.includes(WARNING_TEXT))
      journal.violate('secret', `a post's text is in ${place}`);
  }
}
