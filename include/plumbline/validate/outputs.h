// The files that a frame is saved as.
#pragma once

#include <array>
#include <filesystem>
#include <string>
#include <string_view>

#include "plumbline/image/frame.h"
#include "plumbline/image/image.h"

namespace plumbline {

enum class Output { Color, Depth, DepthBits, FloatColor, FloatDepth };

/// Those that are always written, and that golden tests check.
inline constexpr std::array kPngOutputs = {Output::Color, Output::Depth, Output::DepthBits};
inline constexpr std::array kFloatOutputs = {Output::FloatColor, Output::FloatDepth};

/// "color", "depth" or "depth-bits".
std::string_view outputName(Output output);
/// Such as "wall.color.png" for the scene "wall".
std::string outputFileName(std::string_view sceneName, Output output);
/// "wall" for "scenes/wall.json".
std::string sceneNameOf(const std::filesystem::path& sceneFile);

Image outputImage(const Frame& frame, Output output, int threads = 0);
/// The bytes of its file.
std::string encodeOutput(const Frame& frame, Output output, int threads = 0);

/// Undoes `depthBitsImage`, giving a float image. Throws InputError unless `bits` is RGBA8.
Image depthFromBits(const Image& bits);

}  // namespace plumbline
