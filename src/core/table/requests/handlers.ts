/** The type of the request handlers, which makes the compiler check that every method of the protocol is answered. */
import type { Method, Params, Result } from "../protocol";

/** What answers these requests. One that throws `Interrupted` is called again. */
export type Handlers<Methods extends Method> = {
  readonly [M in Methods]: (params: Params<M>) => Result<M> | Promise<Result<M>>;
};

/** For a request whose answer says only that it is done. */
export async function done(action: Promise<unknown> | undefined): Promise<null> {
  await action;
  return null;
}
