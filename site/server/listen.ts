/** What the two servers share: where they listen, and how they meet a broken address. */

export function refuseBrokenEscape({ url }: Request): Response | undefined {
  try {
    decodeURIComponent(new URL(url).pathname);
    return undefined;
  } catch {
    return new Response("Bad request: the address has a broken % escape", { status: 400 });
  }
}

/** Serves on loopback, at the port in `PORT`, and prints the address of the page at `path`. */
export function listen(handler: Deno.ServeHandler<Deno.NetAddr>, path = "/"): void {
  const given = Deno.env.get("PORT") || "8000", port = Number(given);
  if (!/^\d+$/.test(given) || port > 65535) {
    throw new Error(`PORT must be a number from 0 to 65535, got ${JSON.stringify(given)}`);
  }
  const onListen = ({ port }: Deno.NetAddr) =>
    console.error(`Serving http://127.0.0.1:${port}${path}`);
  try {
    Deno.serve({ hostname: "127.0.0.1", port, onListen }, handler);
  } catch (cause) {
    if (!(cause instanceof Deno.errors.AddrInUse)) throw cause;
    throw new Error(`port ${port} is in use; set PORT to another`, { cause });
  }
}
