// The package's main entry is CommonJS, which would double the daemon's start-up time.
// @ts-types="@msgpack/msgpack"
import { Decoder, Encoder } from "@msgpack/msgpack/dist.esm/index.mjs";
import { Frames } from "./frames.ts";

const [REQUEST, RESPONSE, NOTIFICATION] = [0, 1, 2];

export interface Peer {
  /** Strings among `params` are bytes, since they need not be UTF-8. What it throws is sent as the error. */
  handle(method: string, params: readonly unknown[]): unknown;
  write(bytes: Uint8Array): void;
  /** Told of each bad message, since a notification has no reply to carry the error. */
  complain(error: unknown): void;
}

/** One side of a msgpack-RPC conversation. It serves messages one at a time, in order. */
export class Session {
  readonly #frames = new Frames();
  readonly #decoder = new Decoder({ rawStrings: true });
  readonly #text = new TextDecoder();
  #encoder = new Encoder({ ignoreUndefined: true });

  constructor(private readonly peer: Peer) {}

  /** Serves every message that a chunk completes. Throws if the stream is corrupt. */
  async receive(chunk: Uint8Array): Promise<void> {
    for (const frame of this.#frames.push(chunk)) await this.#serve(frame);
  }

  notify(method: string, params: readonly unknown[]): void {
    this.#send([NOTIFICATION, method, params]);
  }

  async #serve(frame: Uint8Array): Promise<void> {
    let id: number | undefined;
    try {
      const message = this.#decoder.decode(frame);
      if (!Array.isArray(message)) throw new TypeError("a message must be an array");
      const isRequest = message[0] === REQUEST && Number.isInteger(message[1]);
      if (isRequest) id = message[1];
      else if (message[0] !== NOTIFICATION) throw new TypeError("a message must be a request or a notification");
      const [method, params]: unknown[] = message.slice(isRequest ? 2 : 1);
      if (!(method instanceof Uint8Array) || !Array.isArray(params)) {
        throw new TypeError("a message must have a method name and a list of parameters");
      }
      const result = await this.peer.handle(this.#text.decode(method), params);
      if (id !== undefined) this.#send([RESPONSE, id, null, result]);
    } catch (error) {
      this.peer.complain(error);
      if (id !== undefined) this.#send([RESPONSE, id, error instanceof Error ? error.message : String(error), null]);
    }
  }

  #send(message: unknown): void {
    const bytes = this.#encoder.encodeSharedRef(message);
    this.peer.write(bytes);
    // The encoder would keep the memory of its largest message for good.
    if (bytes.length > 2 ** 20) this.#encoder = new Encoder({ ignoreUndefined: true });
  }
}
