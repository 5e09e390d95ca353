import { gzipSync } from 'node:zlib';

export const PAGES = Array.from({ length: 3000 }, (_, index) => String((index * index) % 101));
const text = `${PAGES.join('\n')}\n`;

/** PAGES, one a line. Node 20 can write no zstd, xz or bzip2, so these came from the tools of those names. */
export const ARCHIVES = {
  bzip2: Buffer.from(
    'QlpoOTFBWSZTWWAgL90ABerIAAAQf+BAArwAACIBppoIBppoIBppoE1UBCMo1xG4ahhGYdh+hyGIZI5Q4jxGIfQ/IwjMOQ9RmHUfhHKHyMQ+R5DMOo0jsPUahqH0Ow5D5H1D2GfoYRlHYZh7DSOw8hqGUew1DcMI7DxG4eQwj6H0OI5QzDsOw8hgj5HlDkPIdhmHIfIzD2GoZRlHIdhhGIdhiHqP0OIyj6GIbI1DtDaPiOo5DcOkahmHYbRhGkovA/EaI3Q0jcqL8j2HIZh4jUMQ0jcVLsOo/I7DUOQzDCNQ3DlFV5DaMw9hmHIeUNI5DUOUVXqPYZh7DUOw+oahuGocRmUXsOI9huGYchmG0ZRuHhHUovEeo9h5DEMwzDUNqpNwxDqMIzDMPSNIj+LuSKcKEgwEBfug',
    'base64',
  ),
  gzip: gzipSync(text),
  zstd: Buffer.from(
    'KLUv/QRYdQQA4s8bCbDrJKGIcVKYdfN+E+XrpWkQSzd6bok7l83Y5rpLBrsxoWqR4465/OrpwmvTDPLQVT7TbUa11WGbTfdcnHL1ocemQaa5tvDpV5fHHLfIVUcM9XHWjcEuuW6bGZfdWeK5jZYOMQCnXfo6yRMTvzuHCQDzIGX5kVhBmNsVjDURhskDwmmn2skUMPFyUmHbo2o=',
    'base64',
  ),
  xz: Buffer.from(
    '/Td6WFoAAATm1rRGAgAhARYAAAB0L+Wj4CIbAOddABgCgmi1+1Kl2t23uwgOChh6QTIXvG3RA6FwWDxHlMfd3aMXFurcsu4Ubb4NPLRycUCwrAFZCBKhx7JNvYicfJgmhQHuZp5IqlN3KpQpjYIdAMlyyv92yBM+TvvwZcvmiT3cxuVgyMzozvSoV4s0193td5Zp9+7TJoDWrhsSJIy000cZP0dinOP9k8z8X7hXEgOZ7PE+4xBMO2YRK+MCLKojgTBgK7xlDjjM0D+x4lGztgmNEmztY2bQvzVMLGdKs9HzPYYHxitTRbU9RudasNn10wNMKdMwSgzJ8glV6TLlK1lpKr6oAAAAoL2oeyofwscAAYMCnEQAAMuatKGxxGf7AgAAAAAEWVo=',
    'base64',
  ),
};

/** A zstd frame of one byte repeated, in blocks of 128 KiB. */
export function zstdRun(byte, blocks, windowLog = 17) {
  const block = (isLast) => [2 | Number(isLast), 0, 16, byte];
  const body = Array.from({ length: blocks }, (_, index) => block(index === blocks - 1)).flat();
  return Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 0, (windowLog - 10) << 3, ...body]);
}
