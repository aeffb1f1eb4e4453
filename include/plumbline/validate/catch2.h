// A matcher for Catch2 2 and 3. Only your tests need Catch2; the library does not.
//
//     CHECK_THAT(render(loadScene("wall.json")), matchesGolden("golden", "wall"));
#pragma once

#if __has_include(<catch2/catch_test_macros.hpp>)
#include <catch2/catch_test_macros.hpp>
#include <catch2/matchers/catch_matchers.hpp>
namespace plumbline {
using FrameMatcher = Catch::Matchers::MatcherBase<struct Frame>;
}
#else
#include <catch2/catch.hpp>
namespace plumbline {
using FrameMatcher = Catch::MatcherBase<struct Frame>;
}
#endif

#include <cstdlib>
#include <filesystem>
#include <string>
#include <string_view>
#include <utility>

#include "plumbline/base/files.h"
#include "plumbline/validate/golden.h"

namespace plumbline {

class GoldenMatcher : public FrameMatcher {
public:
    GoldenMatcher(std::filesystem::path folder, std::string sceneName, const Tolerance& tolerance)
        : folder_(std::move(folder)), sceneName_(std::move(sceneName)), tolerance_(tolerance) {}

    bool match(const Frame& frame) const override {
        const char* update = std::getenv("PLUMBLINE_UPDATE_GOLDENS");
        if (update != nullptr && std::string_view(update) == "1") {
            updateGoldens(frame, folder_, sceneName_);
        }
        check_ = checkGoldens(frame, folder_, sceneName_, tolerance_);
        return check_.passed();
    }

    std::string describe() const override {
        std::string text = "matches " + toUtf8(folder_) + "/" + sceneName_ + ".*.png";
        for (const std::string& finding : check_.findings()) text += "\n" + finding;
        if (!check_.passed()) text += "\nto accept this frame, run with PLUMBLINE_UPDATE_GOLDENS=1";
        return text;
    }

private:
    std::filesystem::path folder_;
    std::string sceneName_;
    Tolerance tolerance_;
    mutable GoldenCheck check_;  ///< Catch2 asks for the description after the match.
};

/// Checks a frame's colour and depth as `plumbline test` does. With PLUMBLINE_UPDATE_GOLDENS=1 in
/// the environment it first writes the goldens.
inline GoldenMatcher matchesGolden(std::filesystem::path folder, std::string sceneName,
                                   const Tolerance& tolerance = {}) {
    return {std::move(folder), std::move(sceneName), tolerance};
}

}  // namespace plumbline

template <>
struct Catch::StringMaker<plumbline::Frame> {
    static std::string convert(const plumbline::Frame& frame) {
        return "the " + std::to_string(frame.width) + "x" + std::to_string(frame.height) + " frame";
    }
};
