// Reads the report's own PNG files. A canvas will not do: it keeps 8 bits, and it premultiplies,
// which loses the colour wherever alpha is 0.
"use strict";

function paeth(left, up, corner) {
  const guess = left + up - corner;
  const [a, b, c] = [Math.abs(guess - left), Math.abs(guess - up), Math.abs(guess - corner)];
  return a <= b && a <= c ? left : b <= c ? up : corner;
}

// PNG specification, section 9. `filtered` has a filter type before each row.
function unfilter(filtered, rowBytes, pixelBytes, height) {
  const bytes = new Uint8Array(rowBytes * height);
  for (let y = 0, from = 0, to = 0; y < height; ++y) {
    const type = filtered[from++];
    for (let i = 0; i < rowBytes; ++i, ++to) {
      const left = i >= pixelBytes ? bytes[to - pixelBytes] : 0;
      const up = y > 0 ? bytes[to - rowBytes] : 0;
      let predicted = 0;
      if (type === 1) predicted = left;
      else if (type === 2) predicted = up;
      else if (type === 3) predicted = (left + up) >> 1;
      else if (type === 4) {
        predicted = paeth(left, up, y > 0 && i >= pixelBytes ? bytes[to - rowBytes - pixelBytes] : 0);
      }
      bytes[to] = filtered[from++] + predicted;
    }
  }
  return bytes;
}

// Resolves to {width, height, channels, largest, bytes, sample(index)}.
async function decodePng(dataUrl) {
  const text = atob(dataUrl.slice(dataUrl.indexOf(",") + 1));
  const file = new Uint8Array(text.length);
  for (let i = 0; i < text.length; ++i) file[i] = text.charCodeAt(i);
  const words = new DataView(file.buffer);
  const [width, height] = [words.getUint32(16), words.getUint32(20)];
  const sampleBytes = file[24] / 8;
  const channels = { 0: 1, 4: 2, 2: 3, 6: 4 }[file[25]];

  const chunks = [];
  for (let at = 8; at < file.length; at += 12 + words.getUint32(at)) {
    if (text.startsWith("IDAT", at + 4)) chunks.push(file.subarray(at + 8, at + 8 + words.getUint32(at)));
  }
  const deflated = new ReadableStream({
    start(stream) {
      chunks.forEach((chunk) => stream.enqueue(chunk));
      stream.close();
    },
  });
  const inflated = await new Response(deflated.pipeThrough(new DecompressionStream("deflate"))).arrayBuffer();
  const pixelBytes = channels * sampleBytes;
  const bytes = unfilter(new Uint8Array(inflated), width * pixelBytes, pixelBytes, height);
  const sample = sampleBytes === 1 ? (i) => bytes[i] : (i) => bytes[2 * i] * 256 + bytes[2 * i + 1];
  return { width, height, channels, largest: 256 ** sampleBytes - 1, bytes, sample };
}

// A float image travels as a PNG file with the four bytes of one float in each pixel.
async function decodeFloats(dataUrl, width) {
  const packed = await decodePng(dataUrl);
  const floats = new DataView(packed.bytes.buffer);
  const sample = (i) => floats.getFloat32(4 * i, true);
  return { width, height: packed.height, channels: packed.width / width, largest: 1, sample };
}

// [r, g, b, a] as stored, or null outside the image.
function pixelOf(image, { x, y }) {
  if (x < 0 || y < 0 || x >= image.width || y >= image.height) return null;
  const at = (channel) => image.sample((y * image.width + x) * image.channels + channel);
  const alpha = image.channels % 2 === 0 ? at(image.channels - 1) : image.largest;
  return image.channels < 3 ? [at(0), at(0), at(0), alpha] : [at(0), at(1), at(2), alpha];
}

// The fewest digits that name this float32 and no other.
function floatText(value) {
  if (Object.is(value, -0)) return "-0";
  for (let digits = 1; digits <= 9; ++digits) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.fround(rounded) === Math.fround(value)) return String(rounded);
  }
  return String(value);
}

