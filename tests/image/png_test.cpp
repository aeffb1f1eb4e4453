#include <zlib.h>

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <utility>

#include "image/image_helpers.h"

namespace plumbline::test {
namespace {

enum PngColor { kGrey = 0, kRgb = 2, kPalette = 3, kGreyAlpha = 4, kRgba = 6 };

std::string chunk(const std::string& type, const std::string& data) {
    const std::string body = type + data;
    const auto crc = crc32_z(0, reinterpret_cast<const Bytef*>(body.data()), body.size());
    return bigEndian(data.size(), 4) + body + bigEndian(crc, 4);
}

struct PngForm {
    int width, height, color, bits;
    bool interlaced = false;
    std::string extraChunks = {};

    int channels() const { return color == kPalette ? 1 : 1 + (color & 2) + color / 4; }
};

/// `rows` are already filtered.
std::string pngFile(const PngForm& form, const std::string& rows) {
    std::string data(compressBound(static_cast<uLong>(rows.size())), '\0');
    auto size = static_cast<uLongf>(data.size());
    compress(reinterpret_cast<Bytef*>(data.data()), &size,
             reinterpret_cast<const Bytef*>(rows.data()), static_cast<uLong>(rows.size()));
    data.resize(size);
    return "\x89PNG\r\n\x1a\n" +
           chunk("IHDR", bigEndian(form.width, 4) + bigEndian(form.height, 4) +
                             bytesOf({form.bits, form.color, 0, 0, form.interlaced})) +
           form.extraChunks + chunk("IDAT", data.substr(0, 5)) + chunk("IDAT", data.substr(5)) +
           chunk("IEND", "");
}

/// As section 9 of the specification states it.
std::string filtered(int filter, const std::string& row, const std::string& above, int step) {
    std::string out = bytesOf({filter});
    for (int i = 0; i < static_cast<int>(row.size()); ++i) {
        const auto at = [](const std::string& r, int k) {
            return k < 0 || r.empty() ? 0 : r[k] & 255;
        };
        const int a = at(row, i - step), b = at(above, i), c = at(above, i - step);
        const int p = a + b - c, pa = std::abs(p - a), pb = std::abs(p - b), pc = std::abs(p - c);
        const int paeth = pa <= pb && pa <= pc ? a : pb <= pc ? b : c;
        const int predictions[] = {0, a, b, (a + b) / 2, paeth};
        out += static_cast<char>(row[i] - predictions[filter]);
    }
    return out;
}

/// Rows take the five filters in turn.
std::string pngOf(const PngForm& form, const Samples& samples) {
    using Pass = std::array<int, 4>;  // Left, top, and the steps across and down.
    const std::vector<Pass> adam7 = {{0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8}, {2, 0, 4, 4},
                                     {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}};
    const int channels = form.channels();
    std::string rows;
    for (const Pass& pass : form.interlaced ? adam7 : std::vector<Pass>{{0, 0, 1, 1}}) {
        std::string above;
        for (int y = pass[1]; y < form.height && pass[0] < form.width; y += pass[3]) {
            std::string row;
            int used = 0;
            for (int x = pass[0]; x < form.width; x += pass[2]) {
                for (int bit = 0; bit < channels * form.bits; ++bit, ++used) {
                    const int value =
                        int(samples[(y * form.width + x) * channels + bit / form.bits]);
                    if (used % 8 == 0) row += '\0';
                    const int set = value >> (form.bits - 1 - bit % form.bits) & 1;
                    row.back() = static_cast<char>(row.back() | set << (7 - used % 8));
                }
            }
            rows += filtered((y + 4) % 5, row, above, std::max(1, channels * form.bits / 8));
            above = row;
        }
    }
    return pngFile(form, rows);
}

Samples randomSamples(const PngForm& form, Random& random) {
    Samples samples(std::size_t(form.width) * form.height * form.channels());
    for (float& sample : samples) sample = float(random.integer(0, (1 << form.bits) - 1));
    return samples;
}

/// Stretches of noise, of one pixel repeated and of rare values, so that every kind of code occurs.
Image patchwork(int width, int height, int channels, SampleType type, Random& random) {
    Image image(width, height, channels, type);
    std::uint8_t* bytes = image.row<std::uint8_t>(0);
    const std::size_t pixel = channels * bytesPerSample(type);
    for (std::size_t i = 0, size = image.rowBytes() * height; i < size;) {
        const int kind = random.integer(0, 3);
        for (int left = random.integer(1, 700); left > 0 && i < size; --left, ++i) {
            const int rare = std::countr_zero(random.next());
            const int values[] = {int(random.next()), i < pixel ? 0 : bytes[i - pixel], rare, 0};
            bytes[i] = static_cast<std::uint8_t>(values[kind]);
        }
    }
    return image;
}

}  // namespace

TEST_CASE("PNG of every colour type and depth keeps its samples, interlaced or not") {
    Random random(1);
    const std::pair<int, int> kinds[] = {{kGrey, 1},       {kGrey, 2}, {kGrey, 4}, {kGrey, 8},
                                         {kGrey, 16},      {kRgb, 8},  {kRgb, 16}, {kGreyAlpha, 8},
                                         {kGreyAlpha, 16}, {kRgba, 8}, {kRgba, 16}};
    for (const auto& [color, bits] : kinds) {
        for (const bool interlaced : {false, true}) {
            CAPTURE(color, bits, interlaced);
            const PngForm form = {13, 11, color, bits, interlaced};
            Samples samples = randomSamples(form, random);
            const Image image = imageFrom(pngOf(form, samples));
            // Fewer than 8 bits are stretched to 0..255.
            for (float& sample : samples) sample *= bits < 8 ? 255.0f / float((1 << bits) - 1) : 1;
            CHECK(image.type() == (bits == 16 ? SampleType::Unorm16 : SampleType::Unorm8));
            CHECK(samplesOf(image) == samples);
        }
    }
}

TEST_CASE("a PNG palette gives its colours, and alpha where it has any") {
    const std::string palette = chunk("PLTE", bytesOf({10, 20, 30, 40, 50, 60}));
    for (const int bits : {1, 2, 4, 8}) {
        for (const bool interlaced : {false, true}) {
            PngForm form = {2, 1, kPalette, bits, interlaced, palette};
            CHECK(samplesOf(imageFrom(pngOf(form, {1, 0}))) == Samples{40, 50, 60, 10, 20, 30});
            form.extraChunks += chunk("tRNS", bytesOf({7}));
            CHECK(samplesOf(imageFrom(pngOf(form, {1, 0}))) ==
                  Samples{40, 50, 60, 255, 10, 20, 30, 7});
        }
    }
}

TEST_CASE("a PNG colour key clears alpha and keeps the colour") {
    const auto keyed = [](int color, int bits, const std::string& key, const Samples& samples) {
        return samplesOf(imageFrom(pngOf({2, 1, color, bits, false, chunk("tRNS", key)}, samples)));
    };
    CHECK(keyed(kGrey, 2, bigEndian(1, 2), {1, 2}) == Samples{85, 0, 170, 255});
    CHECK(keyed(kGrey, 8, bigEndian(9, 2), {9, 8}) == Samples{9, 0, 8, 255});
    CHECK(keyed(kGrey, 16, bigEndian(300, 2), {301, 300}) == Samples{301, 65535, 300, 0});
    const std::string rgbKey = bytesOf({0, 1, 0, 2, 0, 3});
    CHECK(keyed(kRgb, 8, rgbKey, {1, 2, 3, 1, 2, 4}) == Samples{1, 2, 3, 0, 1, 2, 4, 255});
    CHECK(keyed(kRgb, 16, rgbKey, {1, 2, 3, 1, 2, 4}) == Samples{1, 2, 3, 0, 1, 2, 4, 65535});
}

TEST_CASE("a 16-bit ramp from 32768 to 33023 keeps 256 values") {
    Samples ramp;
    for (int i = 0; i < 256; ++i) ramp.push_back(float(32768 + i));
    CHECK(samplesOf(imageFrom(pngOf({256, 1, kGrey, 16}, ramp))) == ramp);
}

TEST_CASE("gAMA and sRGB chunks change nothing, and a missing alpha is 1") {
    for (const std::string& extra :
         {chunk("gAMA", bigEndian(100000, 4)), chunk("sRGB", bytesOf({0}))}) {
        for (const bool interlaced : {false, true}) {
            const Image image =
                imageFrom(pngOf({1, 1, kRgb, 8, interlaced, extra}, {51, 102, 204}));
            CHECK(image.rgba(0, 0) == Vec4{0.2f, 0.4f, 0.8f, 1});
        }
    }
}

TEST_CASE("a PNG that is cut off or has any byte changed is refused") {
    Random random(2);
    for (const bool interlaced : {false, true}) {
        const PngForm form = {4, 3, kRgb, 8, interlaced};
        const std::string file = pngOf(form, randomSamples(form, random));
        checkEveryCutIsRefused(file);
        for (std::size_t i = 0; i < file.size(); ++i) {
            std::string damaged = file;
            damaged[i] ^= 4;
            CHECK(contains(refusalOf(damaged), "picture: "));
        }
    }
}

TEST_CASE("a PNG with sound checksums but wrong contents is refused") {
    CHECK(contains(refusalOf(pngFile({2, 2, kGrey, 8}, bytesOf({0, 1, 2}))), "does not match"));
    CHECK(contains(refusalOf(pngFile({2, 1, kGrey, 8}, bytesOf({5, 1, 2}))), "unknown filter"));
    CHECK(contains(refusalOf(pngFile({0, 1, kGrey, 8}, bytesOf({0}))), "no pixels"));
    CHECK(contains(refusalOf(pngFile({1, 1, 5, 8}, bytesOf({0, 0}))), "PNG"));
    CHECK(contains(refusalOf(pngFile({16385, 1, kGrey, 8}, "")), "16385x1 is over the limit"));
    CHECK(contains(refusalOf(pngFile({16384, 16384, kRgba, 16}, "")), "over the limit"));
}

TEST_CASE("an encoded PNG reads back the same, and its bytes do not depend on threads") {
    Random random(3);
    for (const SampleType type : {SampleType::Unorm8, SampleType::Unorm16}) {
        for (int channels = 1; channels <= 4; ++channels) {
            for (const auto& [width, height] :
                 {std::pair{1, 1}, {1, 70}, {333, 1}, {16384, 2}, {401, 260}}) {
                CAPTURE(channels, width, height);
                const Image image = patchwork(width, height, channels, type, random);
                const std::string file = encodePng(image, 1);
                CHECK((imageFrom(file) == image));
                CHECK((encodePng(image, 7) == file));
            }
        }
    }
}

TEST_CASE("zlib accepts the encoder's stream, even where a plain Huffman tree is too deep") {
    // Counts that follow the Fibonacci numbers give the deepest tree.
    std::string row;
    for (int value = 0, count = 1, next = 2; value < 18;
         ++value, count = std::exchange(next, count + next)) {
        row.append(count, static_cast<char>(value));
    }
    Random random(4);
    for (std::size_t i = 1; i < row.size(); ++i) std::swap(row[i], row[random.next() % i]);
    Image image(static_cast<int>(row.size()), 1, 1, SampleType::Unorm8);
    row.copy(image.row<char>(0), row.size());

    const std::string file = encodePng(image);
    std::string stream;
    for (std::size_t at = file.find("IDAT"); at != std::string::npos;) {
        const std::size_t size = (file[at - 2] & 255) << 8 | (file[at - 1] & 255);
        stream += file.substr(at + 4, size);
        at = file.find("IDAT", at + 4 + size);
    }
    std::string inflated(row.size() + 1, '\0');
    auto size = static_cast<uLongf>(inflated.size());
    CHECK(uncompress(reinterpret_cast<Bytef*>(inflated.data()), &size,
                     reinterpret_cast<const Bytef*>(stream.data()),
                     static_cast<uLong>(stream.size())) == Z_OK);
    CHECK((inflated.substr(1) == row));
}

TEST_CASE("a PNG with too little data for its size is refused before it is decoded") {
    CHECK(contains(refusalOf(pngFile({16384, 8192, kRgba, 16}, "rows")), "too little pixel data"));
    const std::string blackRows(std::size_t{2049} * 2048, '\0');  // The best that deflate can do.
    CHECK(imageFrom(pngFile({2048, 2048, kGrey, 8}, blackRows)).width() == 2048);
}

TEST_CASE("a flat image compresses a hundredfold") {
    Image image(512, 512, 4, SampleType::Unorm8);
    std::fill_n(image.row<std::uint32_t>(0), 512 * 512, 0xff804020);
    CHECK(encodePng(image).size() < 512 * 512 * 4 / 100);
}

}  // namespace plumbline::test
