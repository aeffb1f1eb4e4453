#include "base/text.h"
#include "cli/command.h"
#include "cli/comparison_json.h"
#include "cli/shared_options.h"
#include "plumbline/base/files.h"
#include "plumbline/image/image_file.h"
#include "plumbline/validate/outputs.h"
#include "validate/hidden_color.h"

namespace plumbline::cli {
namespace {

class CompareCommand : public Command {
public:
    About about() const override {
        return {"compare",
                "Compare two images",
                "They may be 8-bit, 16-bit or float, and must be equal unless a tolerance allows "
                "more. Flipped rows, sRGB against linear, reversed Z, swapped channels and a "
                "one-pixel shift are recognised.",
                {{"See where two images differ", "compare old.png new.png --diff diff.png"},
                 {"Allow rounding, and 20 stray pixels",
                  "compare old.png new.png --max-diff 1 --max-pixels 20"}}};
    }

    void declare(Options& options) override {
        options.argument("A", "The expected image", into(expectedFile_)).required();
        options.argument("B", "The image to judge", into(actualFile_)).required();
        declareTolerance(options, tolerance_);
        options.value("--diff", "OUT.png",
                      "Draw the differences: blue if allowed, else red to yellow. It may also be "
                      ".tga, .bmp, .jpg or .hdr",
                      into(diffFile_));
    }

    ExitCode run(Console& console) override {
        refuseToOverwrite(expectedFile_, diffFile_);
        refuseToOverwrite(actualFile_, diffFile_);
        const Image expected = readImage(expectedFile_);
        const Image actual = readImage(actualFile_);
        const Comparison comparison = compareImages(expected, actual, tolerance_);

        std::vector<ConventionMistake> mistakes;
        console.message((comparison.passed() ? "match: " : "mismatch: ") + comparison.summary);
        if (!comparison.passed() && comparison.sameSize) {
            mistakes = findMistakes(expected, actual);
            for (const ConventionMistake& mistake : mistakes) console.message(mistake.description);
            if (mistakes.empty() || mistakes[0].convention != Convention::HiddenColor) {
                console.message(toleranceAdvice(comparison.maxDiff, comparison.overTolerance));
            }
        }
        console.json().merge(comparisonJson(comparison, mistakes));
        if (!diffFile_.empty()) {
            writeImage(diffFile_, differenceImage(expected, actual, tolerance_.maxDiff));
        }
        return comparison.passed() ? ExitCode::Success : ExitCode::Different;
    }

private:
    static bool holdsDepthBits(const std::filesystem::path& file, const Image& image) {
        return lowerCase(toUtf8(file)).ends_with(outputFileName("", Output::DepthBits)) &&
               image.type() == SampleType::Unorm8 && image.channels() == 4;
    }

    /// Reversed Z shows in the floats that depth bits hold, and not in their bytes.
    std::vector<ConventionMistake> findMistakes(const Image& expected, const Image& actual) const {
        const bool areDepthBits =
            (holdsDepthBits(expectedFile_, expected) && holdsDepthBits(expectedFile_, actual)) ||
            (holdsDepthBits(actualFile_, expected) && holdsDepthBits(actualFile_, actual));
        std::vector<ConventionMistake> mistakes;
        if (areDepthBits) {
            mistakes = findConventionMistakes(depthFromBits(expected), depthFromBits(actual));
        }
        if (mistakes.empty()) mistakes = findConventionMistakes(expected, actual);
        if (mistakes.empty() &&
            (hasHiddenColorCleared(expected, actual) || hasHiddenColorCleared(actual, expected))) {
            mistakes = {hiddenColorMistake()};
        }
        return mistakes;
    }

    std::filesystem::path expectedFile_;
    std::filesystem::path actualFile_;
    std::filesystem::path diffFile_;
    Tolerance tolerance_;
};

}  // namespace

std::unique_ptr<Command> makeCompareCommand() { return std::make_unique<CompareCommand>(); }

}  // namespace plumbline::cli
