import assert from 'node:assert/strict';
import { Attribute, decorate, parse, Presence } from 'proviso';
import { ProvisoModule } from 'proviso/nestjs';

const Signup = decorate(class Signup {}, { name: [Attribute('string'), Presence()] });

assert.deepEqual(parse(Signup, {}).errors.fullMessages(), ["Name can't be blank"]);
assert.throws(() => ProvisoModule.forRoot(), { message: /^proviso\/nestjs: it needs NestJS 10 or later[^\n]*$/ });
