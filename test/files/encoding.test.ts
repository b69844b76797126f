import { decodeText } from '../../src/files/encoding';

describe('decodeText', () => {
  test.each([
    ['UTF-8', '61 c3b1 e28093'],
    ['UTF-8 with a mark', 'efbbbf 61 c3b1 e28093'],
    ['UTF-16LE', '6100 f100 1320'],
    ['UTF-16LE with a mark', 'fffe 6100 f100 1320'],
    ['UTF-16BE', '0061 00f1 2013'],
    ['UTF-16BE with a mark', 'feff 0061 00f1 2013'],
    ['Windows-1252', '61 f1 96'],
  ])('reads %s', (_, hex) => {
    expect(decodeText(Uint8Array.from(Buffer.from(hex.replaceAll(' ', ''), 'hex')))).toBe('añ–');
  });
});
