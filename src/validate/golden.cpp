#include "plumbline/validate/golden.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <system_error>

#include "base/printable.h"
#include "base/staged_files.h"
#include "base/text.h"
#include "plumbline/base/error.h"
#include "plumbline/base/files.h"
#include "plumbline/image/image_file.h"
#include "validate/golden_images.h"
#include "validate/hidden_color.h"

namespace plumbline {
namespace {

namespace fs = std::filesystem;

bool goldenIsMissing(const fs::path& golden) {
    std::error_code ignored;
    return fs::status(golden, ignored).type() == fs::file_type::not_found;
}

/// An optimiser drops the channels that a file can do without, which loses nothing.
Image asRgba(const Image& image) {
    Image rgba(image.width(), image.height(), 4, image.type());
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x) rgba.setRgba(x, y, image.rgba(x, y));
    }
    return rgba;
}

/// Round depths end in a zero byte, so a true change between two of them also lies under alpha 0.
/// The 16-bit depth image tells the two cases apart.
bool optimiserSpoiled(const OutputCheck& check, const Frame& frame, bool depthImagePassed,
                      int threads) {
    if (check.passed() || !check.comparison || check.output == Output::Depth) return false;
    const Image golden = readImage(check.golden);
    const Image actual = outputImage(frame, check.output, threads);
    return check.output == Output::Color
               ? hasHiddenColorCleared(golden, actual)
               : depthImagePassed && differOnlyInHiddenColor(golden, actual);
}

OutputCheck checkOutput(const Frame& frame, Output output, const fs::path& golden,
                        const Tolerance& tolerance, int threads) {
    OutputCheck check = {output, golden, std::nullopt, {}};
    if (goldenIsMissing(golden)) return check;
    const Image expected = readGolden(golden, output);
    const Image actual = imageForGolden(frame, output, threads);
    check.comparison = output == Output::DepthBits
                           ? compareDepths(expected, actual, frame.depthRange, tolerance)
                           : compareImages(expected, actual, tolerance);
    if (!check.passed()) check.mistakes = findConventionMistakes(expected, actual);
    return check;
}

bool goldenHolds(const fs::path& golden, const Image& image) {
    try {
        return compareImages(readImage(golden), image).passed();
    } catch (const InputError&) {
        return false;
    }
}

}  // namespace

Image readGolden(const fs::path& golden, Output output) {
    Image image = readImage(golden);
    if (output != Output::DepthBits) return image;
    try {
        return image.channels() == 4 ? depthFromBits(image) : depthFromBits(asRgba(image));
    } catch (const InputError& error) {
        throw InputError(pathText(golden) + ": " + error.what() + "; restore it, or update it");
    }
}

Image imageForGolden(const Frame& frame, Output output, int threads) {
    return outputImage(frame, output == Output::DepthBits ? Output::FloatDepth : output, threads);
}

bool GoldenCheck::passed() const {
    return std::all_of(outputs.begin(), outputs.end(),
                       [](const OutputCheck& check) { return check.passed(); });
}

std::optional<Pixel> GoldenCheck::worstPixel() const {
    for (const OutputCheck& check : outputs) {
        if (!check.passed() && check.comparison && check.comparison->sameSize) {
            return check.comparison->worst;
        }
    }
    return std::nullopt;
}

std::vector<std::string> GoldenCheck::findings() const {
    std::vector<std::string> lines;
    bool toleranceHelps = true;
    double maxDiff = 0;
    std::int64_t overTolerance = 0;
    for (const OutputCheck& check : outputs) {
        if (check.passed()) continue;
        const std::string label = std::string(outputName(check.output)) + ": ";
        toleranceHelps = toleranceHelps && check.comparison && check.comparison->sameSize;
        if (!check.comparison) {
            lines.push_back(label + "the golden " + pathText(check.golden) + " is missing");
            continue;
        }
        lines.push_back(label + check.comparison->summary);
        for (const ConventionMistake& mistake : check.mistakes) {
            lines.push_back(label + mistake.description);
            // A tolerance that let a spoiled golden pass would let anything pass.
            toleranceHelps = toleranceHelps && mistake.convention != Convention::HiddenColor;
        }
        maxDiff = std::max(maxDiff, std::ceil(check.comparison->maxDiff));
        overTolerance = std::max(overTolerance, check.comparison->overTolerance);
    }
    if (!lines.empty() && toleranceHelps) lines.push_back(toleranceAdvice(maxDiff, overTolerance));
    return lines;
}

GoldenCheck checkGoldens(const Frame& frame, const fs::path& folder, std::string_view sceneName,
                         const Tolerance& tolerance, int threads) {
    GoldenCheck check;
    for (const Output output : kPngOutputs) {
        const fs::path golden = folder / pathFromUtf8(outputFileName(sceneName, output));
        check.outputs.push_back(checkOutput(frame, output, golden, tolerance, threads));
    }
    static_assert(kPngOutputs[1] == Output::Depth);
    for (OutputCheck& output : check.outputs) {
        if (optimiserSpoiled(output, frame, check.outputs[1].passed(), threads)) {
            output.mistakes = {hiddenColorMistake()};
        }
    }
    return check;
}

std::vector<fs::path> updateGoldens(const Frame& frame, const fs::path& folder,
                                    std::string_view sceneName, int threads) {
    StagedFiles files;
    for (const Output output : kPngOutputs) {
        const fs::path golden = folder / pathFromUtf8(outputFileName(sceneName, output));
        const Image image = outputImage(frame, output, threads);
        if (!goldenHolds(golden, image)) files.add(golden, encodePng(image, threads));
    }
    return files.commit();
}

std::vector<fs::path> staleGoldens(const fs::path& folder,
                                   const std::vector<std::string>& sceneNames) {
    std::set<std::string> used;
    for (const std::string& name : sceneNames) {
        for (const Output output : kPngOutputs) used.insert(outputFileName(name, output));
    }
    std::vector<fs::path> stale;
    std::error_code noFolder;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, noFolder)) {
        const std::string name = toUtf8(entry.path().filename());
        if (lowerCase(name).ends_with(".png") && !used.contains(name)) {
            stale.push_back(entry.path());
        }
    }
    std::sort(stale.begin(), stale.end());
    return stale;
}

}  // namespace plumbline
