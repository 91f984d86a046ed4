/** Opens an auction's feed. `until` reads on to an event type or a count, and gives every event so far. */
export async function openFeed(gavel, token, auctionId, headers) {
  const response = await fetch(`${gavel.url}/v1/auctions/${auctionId}/feed`, {
    headers: { authorization: `Bearer ${token}`, ...headers },
  });
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let text = '';
  const events = () =>
    [...text.matchAll(/^id: (\d+)\nevent: .*\ndata: (.*)\n\n/gm)].map(([, id, data]) => ({
      id,
      ...JSON.parse(data),
    }));
  return {
    status: response.status,
    close: () => reader.cancel(),
    async until(type) {
      while (!events().some((event) => event.type === type)) {
        const { value, done } = await reader.read();
        if (done) break;
        text += value;
      }
      return events();
    },
  };
}
