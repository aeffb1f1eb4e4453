// A shader can amplify legal rounding until a wrong constant fits inside every pixel's range. But
// rounding is noise, and a wrong constant leaves a pattern. So the scene is drawn again with each
// of its settings changed, and each change in the picture is fitted to the GPU's error by least
// squares. A fit counts only if it removes much of the error, and if the GPU's legal errors, all
// in its direction, could not add up to it.
#include "verify/systematic_error.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "base/parallel.h"
#include "base/system.h"
#include "plumbline/base/error.h"
#include "verify/scene_settings.h"

namespace plumbline::verification {
namespace {

constexpr std::size_t kMostFittedQuads = 2048;
/// Each costs a render or two. The materials that cover most of the frame come first.
constexpr std::size_t kMostSettings = 64;
/// Fewer pixels could fit one of the settings by chance.
constexpr std::size_t kFewestMovedPixels = 32;
/// In 8-bit steps. A larger difference counts as this, so that a few pixels cannot decide the fit.
constexpr float kLargestDifference = 16;
/// In 8-bit steps: the part of a colour's slack that may have any sign in any pixel.
constexpr float kArithmeticError = 0.25f;
/// The share of the squared error that a fit must remove, where it moves the picture.
constexpr double kLeastImprovement = 0.4;

/// Red, green and blue less the CPU's, in 8-bit steps.
using ColorChange = std::array<float, 3>;
/// One for each sampled pixel.
using Pattern = std::vector<ColorChange>;

float sizeOf(const ColorChange& change) {
    return std::max({std::abs(change[0]), std::abs(change[1]), std::abs(change[2])});
}

double dotOf(const ColorChange& a, const ColorChange& b) {
    return double{a[0]} * b[0] + double{a[1]} * b[1] + double{a[2]} * b[2];
}

double dotOf(const Pattern& a, const Pattern& b) {
    double sum = 0;
    for (std::size_t i = 0; i < a.size(); ++i) sum += dotOf(a[i], b[i]);
    return sum;
}

/// Only these causes leave a small error about the CPU's value.
bool isFitted(PixelCause cause) {
    return cause != PixelCause::Edge && cause != PixelCause::Undefined &&
           cause != PixelCause::Unexplained;
}

struct SettingFit {
    Scene scene;
    std::string assignment;  ///< KEY=VALUE.
    Pattern change;          ///< Zero where it is too small to count.
    double removed = 0;      ///< Of the squared error.
};

class SettingFitter {
public:
    SettingFitter(const JudgedFrame& frame, const Verification& result)
        : frame_(frame),
          result_(result),
          quads_(sampleOf(frame.drawnQuads(), kMostFittedQuads)),
          // Half a step more, as sRGB decoding may be off by that.
          leastChange_(frame.observation.colorSlack() + 0.5f),
          error_(patternOf([&](Pixel at) { return frame.observation.colorAt(at); })) {}

    std::optional<SettingFit> findBest() {
        if (countMoved(error_) < kFewestMovedPixels) return std::nullopt;
        const QuadFragments fragments = frame_.fragmentsOf(quads_);
        std::vector<SceneSetting> settings =
            settingsOf(frame_.scene, frame_.list, materialsByArea(fragments));
        settings.resize(std::min(settings.size(), kMostSettings));
        std::optional<SettingFit> best;
        for (const SceneSetting& setting : settings) {
            std::optional<SettingFit> fit;
            try {
                fit = fitSetting(setting);
            } catch (const InputError&) {
                continue;  // The scene's rules refuse that value, so no GPU drew it.
            }
            if (!fit || (best && best->removed >= fit->removed)) continue;
            if (!couldBeLegal(fit->change, fragments)) best = std::move(fit);
        }
        return best;
    }

    /// The explained pixels that the fit moves, and that the GPU moved with it, with their errors.
    std::vector<std::pair<Pixel, float>> pixelsThatFollow(const SettingFit& fit) {
        draw(fit.scene);
        std::vector<std::pair<Pixel, float>> pixels;
        for (int y = 0; y < changed_.height; ++y) {
            for (int x = 0; x < changed_.width; ++x) {
                if (!takesPart({x, y})) continue;
                const ColorChange change = changeAt({x, y}, changed_.colorAt(x, y));
                const ColorChange error = changeAt({x, y}, frame_.observation.colorAt({x, y}));
                if (sizeOf(change) > leastChange_ && sizeOf(error) > leastChange_ &&
                    dotOf(change, error) > 0) {
                    pixels.push_back({{x, y}, sizeOf(error)});
                }
            }
        }
        return pixels;
    }

private:
    /// In `legalErrors_`.
    static constexpr std::size_t kFilterKind = 0;
    static constexpr std::size_t kLodKind = 1;
    static constexpr std::size_t kSnappingKind = 2;

    bool takesPart(Pixel pixel) const {
        return frame_.isDrawn(pixel) && isFitted(causeAt(result_, pixel));
    }

    ColorChange changeAt(Pixel pixel, const Vec4& color) const {
        const Vec4 own = frame_.reference.colorAt(pixel.x, pixel.y);
        ColorChange change = {};
        for (int c = 0; c < 3; ++c) {
            change[c] = std::clamp(frame_.observation.stepsBetween(own[c], color[c]),
                                   -kLargestDifference, kLargestDifference);
        }
        return change;
    }

    Pattern patternOf(const std::function<Vec4(Pixel)>& colorAt) const {
        Pattern pattern(4 * quads_.size());
        for (std::size_t i = 0; i < pattern.size(); ++i) {
            const Pixel at = frame_.pixelOf(quads_[i / 4], static_cast<int>(i % 4));
            if (takesPart(at)) pattern[i] = changeAt(at, colorAt(at));
        }
        return pattern;
    }

    void draw(const Scene& scene) {
        render(scene, changed_, {frame_.threads(), frame_.options.render.isa});
    }

    Pattern patternOf(const Scene& scene) {
        draw(scene);
        return patternOf([&](Pixel at) { return changed_.colorAt(at.x, at.y); });
    }

    std::size_t countMoved(const Pattern& pattern) const {
        return std::count_if(pattern.begin(), pattern.end(), [&](const ColorChange& change) {
            return sizeOf(change) > leastChange_;
        });
    }

    std::vector<std::size_t> materialsByArea(const QuadFragments& fragments) const {
        std::map<std::size_t, int> areas;
        for (std::size_t i = 0; i < quads_.size(); ++i) {
            for (const Fragment& fragment : fragments.of(i)) {
                ++areas[fragment.triangle->draw->draw->material];
            }
        }
        std::vector<std::size_t> materials;
        materials.reserve(areas.size());
        for (const auto& [material, area] : areas) materials.push_back(material);
        std::stable_sort(materials.begin(), materials.end(),
                         [&](std::size_t a, std::size_t b) { return areas[a] > areas[b]; });
        return materials;
    }

    std::optional<SettingFit> fitSetting(const SceneSetting& setting) {
        // A larger error does not hide inside the pixels' ranges, and could make a loop very long.
        constexpr double kMostSteps = 8;
        const auto limited = [&](double wanted) {
            const double reach = kMostSteps * std::abs(setting.step);
            const auto nearby = static_cast<float>(
                std::clamp(wanted, setting.value - reach, setting.value + reach));
            return setting.limit ? std::clamp(nearby, setting.limit->min, setting.limit->max)
                                 : nearby;
        };
        float value = limited(setting.value + setting.step);
        if (value == setting.value) value = limited(setting.value - setting.step);
        SettingFit fit = {frame_.scene, "", {}};
        setting.apply(fit.scene, value);
        fit.change = patternOf(fit.scene);

        // A picture is not linear in a setting, so the second round starts from the first's value.
        for (int round = 0; round < 2; ++round) {
            const double size = dotOf(fit.change, fit.change);
            const double scale = size > 0 ? dotOf(fit.change, error_) / size : 0;
            for (ColorChange& change : fit.change) {
                for (float& channel : change) channel *= static_cast<float>(scale);
            }
            if (countMoved(fit.change) < kFewestMovedPixels) return std::nullopt;
            value = limited(setting.value + scale * (value - setting.value));
            fit.assignment = setting.key + "=" + setting.apply(fit.scene, value);
            fit.change = patternOf(fit.scene);
        }
        if (countMoved(fit.change) < kFewestMovedPixels) return std::nullopt;

        double before = 0;
        for (std::size_t i = 0; i < error_.size(); ++i) {
            ColorChange& change = fit.change[i];
            if (sizeOf(change) <= leastChange_) change = {};
            if (sizeOf(change) == 0) continue;
            before += dotOf(error_[i], error_[i]);
            fit.removed += 2 * dotOf(error_[i], change) - dotOf(change, change);
        }
        if (fit.removed <= kLeastImprovement * before) return std::nullopt;
        return fit;
    }

    /// Whether legal errors could go as far along `change` as the GPU's picture does.
    bool couldBeLegal(Pattern change, const QuadFragments& fragments) {
        if (legalErrors_.empty()) drawLegalErrors(fragments);
        // A pixel between two mip levels could show anything, so it is given little weight.
        for (std::size_t i = 0; i < change.size(); ++i) {
            float doubt = 0;
            for (const Pattern& error : legalErrors_[kLodKind]) {
                doubt = std::max(doubt, sizeOf(error[i]));
            }
            for (float& channel : change[i]) channel /= 1 + doubt * doubt;
        }
        // The output's rounding may be biased in a channel, but cannot follow a pattern's signs.
        double reach = 0;
        for (int c = 0; c < 3; ++c) {
            double sum = 0;
            for (const ColorChange& pixel : change) {
                sum += pixel[c];
                reach += kArithmeticError * std::abs(pixel[c]);
            }
            reach += (frame_.observation.colorSlack() - kArithmeticError) * std::abs(sum);
        }
        for (std::size_t kind = 0; kind < legalErrors_.size(); ++kind) {
            double furthest = 0;
            for (const Pattern& error : legalErrors_[kind]) {
                furthest = std::max(furthest, dotOf(error, change));
            }
            // The runs move all triangles one way, but each may snap in the way that fits best.
            reach += kind == kSnappingKind ? 2 * furthest : furthest;
        }
        return dotOf(error_, change) <= reach;
    }

    /// The first two runs of a kind err one way in every pixel, and the next two are mixed.
    void drawLegalErrors(const QuadFragments& fragments) {
        GpuModel model = frame_.settings.model;
        for (const Perturbations& perturbations :
             {Perturbations{.filter = true}, Perturbations{.lod = true, .undefinedLod = true},
              Perturbations{.snapping = true}}) {
            std::vector<Pattern>& kind = legalErrors_.emplace_back();
            for (int run = 0; run < 4; ++run) {
                kind.push_back(patternOf(PerturbedGpu(model, perturbations, run), fragments));
            }
        }
        // Where many pixels read the same texels, a real filter's rounding is a pattern too.
        if (model.precision.sampler != SamplerKind::Unknown) return;
        model.precision.sampler = SamplerKind::EightBit;
        legalErrors_[kFilterKind].push_back(
            patternOf(PerturbedGpu(model, {.filter = true}, 0), fragments));
    }

    Pattern patternOf(const PerturbedGpu& gpu, const QuadFragments& fragments) const {
        Pattern pattern(4 * quads_.size());
        parallelFor(quads_.size(), frame_.threads(), [&](std::size_t i, int) {
            const system::ShaderFloatMode floatMode;
            QuadRenderer renderer = frame_.rendererOf(quads_[i]);
            renderer.draw(fragments.of(i), 0b1111, gpu);
            for (int lane = 0; lane < 4; ++lane) {
                const Pixel at = frame_.pixelOf(quads_[i], lane);
                const auto [r, g, b, a, depth] = renderer.lane(lane).value;
                if (takesPart(at)) pattern[4 * i + lane] = changeAt(at, {r, g, b, a});
            }
        });
        return pattern;
    }

    const JudgedFrame& frame_;
    const Verification& result_;
    const std::vector<Pixel> quads_;
    const float leastChange_;  ///< In 8-bit steps. A pixel that changes by more has moved.
    const Pattern error_;      ///< The GPU's.
    Frame changed_;
    std::vector<std::vector<Pattern>> legalErrors_;  ///< By kind. A GPU may make one of each.
};

}  // namespace

std::optional<Diagnosis> findSystematicError(const JudgedFrame& frame, CauseRecorder& recorder,
                                             const Verification& result) {
    if (!frame.observation.hasColor()) return std::nullopt;
    SettingFitter fitter(frame, result);
    const std::optional<SettingFit> fit = fitter.findBest();
    if (!fit) return std::nullopt;
    for (const auto& [pixel, error] : fitter.pixelsThatFollow(*fit))
        recorder.markUnexplained(pixel, error);
    return Diagnosis{"systematic_error",
                     "a systematic error: each pixel alone could be legal, but together they fit " +
                         fit->assignment +
                         " better than the scene's own value, which rounding cannot do; compare "
                         "that setting, and the code that uses it"};
}

}  // namespace plumbline::verification
