import { Controller, UsePipes } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ClientProxyFactory, MessagePattern, Payload, Transport } from '@nestjs/microservices';
import { IoAdapter } from '@nestjs/platform-socket.io';
import { MessageBody, SubscribeMessage, WebSocketGateway } from '@nestjs/websockets';
import { Attribute, parse, Presence } from 'proviso';
import { parseAs, ProvisoPipe } from 'proviso/nestjs';
import { firstValueFrom } from 'rxjs';
import { io } from 'socket.io-client';
import { closedAfterTest, moduleOf, start } from './application.js';

// A second parse would find no "sku_code".
class Line {
  @Presence() @Attribute({ from: 'sku_code' }) sku: string;
}

@Controller()
class Receiver {
  @MessagePattern('one') one(@Payload() line: Line) {
    return line;
  }
  @MessagePattern('undecorated') undecorated(line: Line) {
    return line;
  }
  @MessagePattern('many') many(@Payload(parseAs([Line])) lines: Line[]) {
    return lines;
  }
  @MessagePattern('late') late() {
    return parse(Line, {}).orThrow();
  }
}

@WebSocketGateway()
class Gateway {
  @SubscribeMessage('one') one(@MessageBody() line: Line) {
    return line;
  }
  @SubscribeMessage('undecorated') undecorated(_: unknown, line: Line) {
    return line;
  }
  @SubscribeMessage('many') many(@MessageBody(parseAs([Line])) lines: Line[]) {
    return lines;
  }
  @SubscribeMessage('late') late() {
    return parse(Line, {}).orThrow();
  }
}

const TCP = { transport: Transport.TCP, options: { host: '127.0.0.1', port: 0 } } as const;
const options = { unknown: 'reject' } as const;

function clientOf(microservice) {
  const { server } = microservice.serverInstance ?? microservice.server;
  const client = ClientProxyFactory.create({ ...TCP, options: { ...TCP.options, port: server.address().port } });
  closedAfterTest({ close: async () => client.close() });
  return (pattern, payload) => firstValueFrom(client.send(pattern, payload)).catch((error) => ({ error }));
}

async function hybrid(Class, hybridOptions = {}) {
  let microservice;
  const prepare = (app) => (microservice = app.connectMicroservice(TCP, hybridOptions));
  const { app } = await start({ options, controllers: [Class], prepare });
  await app.startAllMicroservices();
  return clientOf(microservice);
}

const TRANSPORTS = {
  async 'a microservice'() {
    const Root = moduleOf({ options, controllers: [Receiver] });
    const microservice = closedAfterTest(await NestFactory.createMicroservice(Root, { ...TCP, logger: false }));
    await microservice.listen();
    return clientOf(microservice);
  },
  'a hybrid application': () => hybrid(Receiver),
  'a hybrid application with inheritAppConfig': () => hybrid(Receiver, { inheritAppConfig: true }),
  async 'a gateway'() {
    const prepare = (app) => app.useWebSocketAdapter(new IoAdapter(app.getHttpServer()));
    const { url } = await start({ options, providers: [Gateway], prepare });
    const socket = io(url, { transports: ['websocket'], forceNew: true });
    closedAfterTest({ close: async () => socket.close() });
    return (event, payload) =>
      new Promise((resolve) => socket.once('exception', (error) => resolve({ error })).emit(event, payload, resolve));
  },
};

describe.each(Object.entries(TRANSPORTS))('%s', (_, connect) => {
  it.each(['one', 'undecorated'])('parses the payload of "%s", once', async (pattern) => {
    const send = await connect();
    expect(await send(pattern, { sku_code: 'a' })).toEqual({ sku: 'a' });
  });

  it.each(['one', 'late'])("refuses with its transport's exception at %j", async (pattern) => {
    const send = await connect();
    const message = "Sku can't be blank";
    const errors = [
      { path: ['sku_code'], code: 'blank', message: "can't be blank", fullMessage: message, details: {} },
    ];
    expect(await send(pattern, {})).toEqual({ error: { status: 'error', message, errors } });
  });

  it("parses a list, with the module's options", async () => {
    const send = await connect();
    const answer = await send('many', [{ sku_code: 'a', admin: true }]);
    expect(answer).toMatchObject({ error: { errors: [{ path: [0, 'admin'], code: 'unknown' }] } });
  });
});

describe('where Nest runs no global pipe', () => {
  @Controller()
  class Older {
    @MessagePattern('sum') sum(@Payload() numbers: number[]) {
      return numbers.length;
    }
    @MessagePattern('piped') @UsePipes(new ProvisoPipe()) piped(@Payload() line: Line) {
      return line;
    }
  }

  it('lets an untyped payload through', async () => {
    expect(await (await hybrid(Older))('sum', [1, 2])).toBe(2);
  });

  it("leaves a payload to the handler's own ProvisoPipe", async () => {
    expect(await (await hybrid(Older))('piped', { sku_code: 'a', more: 1 })).toEqual({ sku: 'a' });
  });
});
