// A D-Bus connection, as whoever serves objects on it sees it. Every container is an array, and a variant is
// `[signature, value]`.

/** Which member of which object a message is about. */
export interface Message {
  path: string
  interface: string
  member: string
  signature: string
  values: readonly unknown[]
}

/** A call that must get one reply or one error. */
export interface IncomingCall extends Omit<Message, 'values'> {
  /** Null if they are too many, or of a type that AT-SPI never uses. */
  values: readonly unknown[] | null
  /** If it throws, the call is still unanswered. */
  reply(signature: string, values: readonly unknown[]): void
  fail(errorName: string, text: string): void
}

/** The answer to a call of ours. */
export interface Reply {
  /** Empty if all went well. */
  errorName: string
  signature: string
  values: readonly unknown[]
}

export interface Transport {
  /** The connection's unique name. */
  readonly name: string
  /** Takes a path's calls from its first owner, and drops its signals of these kinds: `Member` or `Member:detail`. */
  claim(path: string, muted: readonly string[]): void
  release(path: string): void
  signal(message: Message): void
  /** A call to our own name reaches the first owner of a claimed path. */
  call(destination: string, message: Message, onReply: (reply: Reply) => void): void
}
