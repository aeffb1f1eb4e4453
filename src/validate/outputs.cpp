#include "plumbline/validate/outputs.h"

#include <bit>
#include <cstdint>

#include "image/image_rows.h"
#include "plumbline/base/error.h"
#include "plumbline/base/files.h"
#include "plumbline/image/image_file.h"

namespace plumbline {

std::string_view outputName(Output output) {
    if (output == Output::DepthBits) return "depth-bits";
    return output == Output::Color || output == Output::FloatColor ? "color" : "depth";
}

std::string outputFileName(std::string_view sceneName, Output output) {
    const bool isFloat = output == Output::FloatColor || output == Output::FloatDepth;
    return std::string(sceneName) + "." + std::string(outputName(output)) +
           (isFloat ? ".exr" : ".png");
}

std::string sceneNameOf(const std::filesystem::path& sceneFile) { return toUtf8(sceneFile.stem()); }

Image outputImage(const Frame& frame, Output output, int threads) {
    switch (output) {
        case Output::Color: return colorImage(frame, threads);
        case Output::Depth: return depthImage(frame, threads);
        case Output::DepthBits: return depthBitsImage(frame, threads);
        case Output::FloatColor: return floatColorImage(frame);
        case Output::FloatDepth: break;
    }
    return floatDepthImage(frame);
}

std::string encodeOutput(const Frame& frame, Output output, int threads) {
    switch (output) {
        case Output::Color: return encodeColorPng(frame, threads);
        case Output::Depth: return encodeDepthPng(frame, threads);
        case Output::DepthBits: return encodeDepthBitsPng(frame, threads);
        case Output::FloatColor: return encodeColorExr(frame);
        case Output::FloatDepth: break;
    }
    return encodeDepthExr(frame);
}

Image depthFromBits(const Image& bits) {
    if (bits.type() != SampleType::Unorm8 || bits.channels() != 4) {
        throw InputError("a depth-bits image must be 8-bit RGBA");
    }
    Image depth(bits.width(), bits.height(), 1, SampleType::Float32);
    for (int y = 0; y < bits.height(); ++y) {
        const auto* bytes = bits.row<std::uint8_t>(y);
        for (int x = 0; x < bits.width(); ++x) {
            std::uint32_t word = 0;
            for (int i = 0; i < 4; ++i) word = word << 8 | *bytes++;
            depth.row<float>(y)[x] = std::bit_cast<float>(word);
        }
    }
    return depth;
}

}  // namespace plumbline
