import { echoing } from '../../nestjs/application.js';
import { documentOf } from '../../nestjs/document.js';
import { Forgetful, PublicAccount } from './account.dto.js';

describe("with Swagger's compiler plug-in", () => {
  it('takes comments from it, and types, required keys and omissions from the rules', async () => {
    const { schemas, warnings } = await documentOf([echoing(PublicAccount)]);
    expect(warnings).toEqual([]);
    expect(schemas.PublicAccount).toEqual({
      type: 'object',
      required: ['tags'],
      properties: {
        age: { type: 'integer', description: 'In whole years.' },
        tags: { type: 'array', items: { type: 'string' }, maxItems: 2, example: ['a'] },
      },
    });
  });

  it('names a property that only the plug-in knows', async () => {
    const { warnings } = await documentOf([echoing(Forgetful)]);
    expect(warnings).toEqual([expect.stringMatching(/^Forgetful\.nick: only @ApiProperty knows it/)]);
  });
});
