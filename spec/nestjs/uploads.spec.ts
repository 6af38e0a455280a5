import { Body, Controller, Post, UseInterceptors } from '@nestjs/common';
import { FileInterceptor } from '@nestjs/platform-express';
import { ApiConsumes } from '@nestjs/swagger';
import { Attribute, Upload } from 'proviso';
import { Documented } from 'proviso/nestjs';
import { start } from './application.js';
import { documentOf, ref } from './document.js';

@Documented()
class Receipt {
  @Attribute('file', { required: true }) @Upload({ maxSize: 3 }) scan: File;
}

@Documented()
class Payer {
  @Attribute('integer') id: number;
}

@Controller()
class Receipts {
  @Post() @UseInterceptors(FileInterceptor('scan')) async add(@Body() { scan }: Receipt) {
    return { text: await scan.text() };
  }
  @Post('payer') @UseInterceptors(FileInterceptor('scan')) pay(@Body('payer') payer: Payer) {
    return payer;
  }
  @Post('told') @ApiConsumes('multipart/mixed') told(@Body() receipt: Receipt) {
    return receipt;
  }
}

async function post(path: string, key: string, value: string | Blob) {
  const { url } = await start({ controllers: [Receipts] });
  const body = new FormData();
  body.append(key, value);
  return (await fetch(url + path, { method: 'POST', body, headers: { connection: 'close' } })).json();
}

it("gives a body's class the upload that an interceptor has read", async () => {
  expect(await post('/', 'scan', new Blob(['abc']))).toEqual({ text: 'abc' });
});

it('refuses an upload by its rule', async () => {
  expect(await post('/', 'scan', new Blob(['abcd']))).toMatchObject({
    message: ['Scan is too large (maximum is 3 B)'],
  });
});

it.each([
  ['payer.id', '5'],
  ['payer', '{"id":5}'],
])("reads @Body('payer') from the field %s", async (key, value) => {
  expect(await post('/payer', key, value)).toEqual({ id: 5 });
});

it('describes a body with a file as multipart, unless the route says otherwise', async () => {
  const { paths, schemas } = await documentOf([Receipts]);
  expect(paths['/'].post.requestBody.content).toEqual({ 'multipart/form-data': { schema: ref('Receipt') } });
  expect(Object.keys(paths['/told'].post.requestBody.content)).toEqual(['multipart/mixed']);
  expect(schemas.Receipt.properties.scan).toEqual({ type: 'string', format: 'binary' });
});
