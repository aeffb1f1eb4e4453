// For tests that build image files byte by byte.
#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "plumbline/base/files.h"
#include "plumbline/image/image_file.h"
#include "support/catch.h"
#include "support/helpers.h"

namespace plumbline::test {

using Samples = std::vector<float>;

inline std::string bytesOf(std::initializer_list<int> values) {
    std::string bytes;
    for (const int value : values) bytes += static_cast<char>(value);
    return bytes;
}

inline std::string bigEndian(std::size_t value, int size) {
    std::string bytes;
    while (size-- > 0) bytes += static_cast<char>(value >> (8 * size));
    return bytes;
}

inline std::string littleEndian(std::size_t value, int size) {
    const std::string bytes = bigEndian(value, size);
    return {bytes.rbegin(), bytes.rend()};
}

/// Every bit is random.
inline Image noiseImage(int width, int height, int channels, SampleType type) {
    Random random(5);
    Image image(width, height, channels, type);
    std::generate_n(image.row<char>(0), image.rowBytes() * height,
                    [&] { return static_cast<char>(random.next()); });
    return image;
}

inline Image imageFrom(std::string_view bytes) {
    static const TempDir folder;
    return readImage(folder.write("picture", bytes));
}

inline std::string refusalOf(std::string_view bytes) {
    return errorOf([&] { imageFrom(bytes); });
}

inline Samples samplesOf(const Image& image) {
    Samples samples;
    for (int y = 0; y < image.height(); ++y) {
        for (int i = 0; i < image.width() * image.channels(); ++i) {
            samples.push_back(image.sample(i / image.channels(), y, i % image.channels()));
        }
    }
    return samples;
}

inline std::string testImageBytes(const std::string& name) {
    return readFile(sourcePath("tests/image/data/" + name), 1 << 20);
}

/// The whole file is read, and every shorter part of it is refused by name.
inline void checkEveryCutIsRefused(std::string_view bytes) {
    CHECK(refusalOf(bytes) == "(no error)");
    std::vector<std::size_t> accepted;
    for (std::size_t size = 0; size < bytes.size(); ++size) {
        if (!contains(refusalOf(bytes.substr(0, size)), "picture: ")) accepted.push_back(size);
    }
    CAPTURE(accepted);
    CHECK(accepted.empty());
}

}  // namespace plumbline::test
