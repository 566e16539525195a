import { type Connection, ErrorCodes, Message, type MessageStrategy, ResponseError } from 'vscode-languageserver/node';

const outOfTurn = 'confidant/outOfTurn';

/** Lets a message through only at a stage where the protocol allows it, which the library does not see to. */
export class Lifecycle implements MessageStrategy {
  private stage: 'new' | 'running' | 'shut down' = 'new';

  readonly handleMessage: MessageStrategy['handleMessage'] = (message, next) => {
    if (Message.isNotification(message)) {
      return this.stage === 'running' || message.method === 'exit' ? next(message) : undefined;
    }
    if (!Message.isRequest(message)) return next(message);
    const { stage } = this;
    const isInTurn = stage === (message.method === 'initialize' ? 'new' : 'running');
    if (!isInTurn) return next({ ...message, method: outOfTurn, params: { stage } } as Message);
    this.stage = message.method === 'shutdown' ? 'shut down' : 'running';
    return next(message);
  };

  answerOn(connection: Connection): void {
    connection.onRequest(outOfTurn, ({ stage }: { stage: string }) =>
      stage === 'new'
        ? new ResponseError(ErrorCodes.ServerNotInitialized, 'The server has not been initialized.')
        : new ResponseError(ErrorCodes.InvalidRequest, `The server is already ${stage}.`),
    );
  }
}
