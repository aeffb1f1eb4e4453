// Golden tests: a frame against the images that were approved for it.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "plumbline/image/frame.h"
#include "plumbline/validate/compare.h"
#include "plumbline/validate/conventions.h"
#include "plumbline/validate/outputs.h"

namespace plumbline {

struct OutputCheck {
    Output output = Output::Color;
    std::filesystem::path golden;
    std::optional<Comparison> comparison;     ///< None if the golden is missing.
    std::vector<ConventionMistake> mistakes;  ///< Looked for only on failure.

    bool passed() const { return comparison && comparison->passed(); }
};

struct GoldenCheck {
    std::vector<OutputCheck> outputs;

    bool passed() const;
    /// The worst pixel of the first output that has one and fails.
    std::optional<Pixel> worstPixel() const;
    /// What failed and the tolerance that would pass, a line each. Empty if nothing did.
    std::vector<std::string> findings() const;
};

/// Compares each of kPngOutputs with its file in `folder`. A missing golden fails. One that cannot
/// be read throws InputError.
GoldenCheck checkGoldens(const Frame& frame, const std::filesystem::path& folder,
                         std::string_view sceneName, const Tolerance& tolerance = {},
                         int threads = 0);

/// Writes the goldens that are missing, unreadable or different in any pixel, and returns them.
/// All are replaced or none is. Throws EnvironmentError.
std::vector<std::filesystem::path> updateGoldens(const Frame& frame,
                                                 const std::filesystem::path& folder,
                                                 std::string_view sceneName, int threads = 0);

/// The PNG files in `folder` that are outputs of none of `sceneNames`, sorted.
std::vector<std::filesystem::path> staleGoldens(const std::filesystem::path& folder,
                                                const std::vector<std::string>& sceneNames);

}  // namespace plumbline
