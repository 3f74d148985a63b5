import { Body, Controller, Post, UploadedFile, UseInterceptors } from '@nestjs/common';
import { FileInterceptor } from '@nestjs/platform-express';
import { describe, expect, it } from '@jest/globals';
import { NotBlank, NotNull, Omittable, Positive, UseRules, Valid } from 'nestjs-rules';
import { useApp } from '../support/application.js';
import { answerOf, refusalOf } from '../support/results.js';

class Place {
  @NotBlank() city!: string;
}

class Photo {
  @Positive() width!: number;
  @Omittable() shared?: boolean;
  @Omittable() tags?: string[];
  @Valid() place!: Place;
}

interface Upload {
  buffer: Buffer;
}

@Controller()
@UseInterceptors(FileInterceptor('file'))
class Photos {
  @Post('photo') photo(@Body() photo: Photo, @UploadedFile() file?: Upload) {
    return { photo, bound: photo.place instanceof Place, content: file?.buffer.toString() };
  }
  @Post('file') file(@UploadedFile() @UseRules(NotNull()) file: Upload) {
    return { content: file.buffer.toString() };
  }
}

describe('a multipart form on express', () => {
  const app = useApp('express', { controllers: [Photos] });
  const fields = { width: '640', shared: 'on', tags: 'sea', place: '{"city":"Oslo"}' };
  const upload = (path: string, form: Record<string, string>) =>
    app.http.post(path).field(form).attach('file', Buffer.from('pixels'), 'a.png');

  it('is converted, with nested JSON parsed and the file untouched', async () => {
    expect(answerOf(await upload('/photo', fields))).toEqual({
      photo: { width: 640, shared: true, tags: ['sea'], place: { city: 'Oslo' } },
      bound: true,
      content: 'pixels',
    });
  });

  it.each([
    ['{"city":""}', 'body place.city:notBlank'],
    ['{"city":', 'body place:type'],
    ['', 'body place:required'],
  ])('refuses the nested text %p with %s', async (place, error) => {
    expect(refusalOf(await upload('/photo', { ...fields, place }))).toEqual([error]);
  });

  it('checks the file under @UseRules', async () => {
    expect(answerOf(await upload('/file', {}))).toEqual({ content: 'pixels' });
    expect(refusalOf(await app.http.post('/file').field(fields))).toEqual([
      expect.stringMatching(/^custom /),
    ]);
  });
});
