// A verdict takes far longer than a render. So the search goes by how near each render comes to the
// capture, one setting at a time, and only the few that come nearest are judged.
#include "verify/likely_settings.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <map>

#include "plumbline/base/error.h"
#include "verify/judged_frame.h"

namespace plumbline::verification {
namespace {

/// The pixels that a render is compared at.
constexpr std::size_t kMostComparedPixels = 1 << 18;
/// In 8-bit steps. A larger error counts as this, so that a few pixels cannot decide.
constexpr double kMostCountedError = 16;
/// What a pixel costs that differs within the capture's slack.
constexpr double kSlightError = 0.25;
/// Settings that do not pass are named if they leave no more than this share of the error.
constexpr double kMostErrorLeft = 0.75;

struct Setting {
    const char* key;
    std::vector<const char*> values;
    int (*read)(const Scene&);
    void (*write)(Scene&, int);
};

enum SettingIndex : std::size_t { kMsaa, kTarget, kHalf, kFormat };

/// For each setting, the index of a value.
using Choice = std::array<int, 4>;

const std::array<Setting, 4>& likelySettings() {
    static const std::array<Setting, 4> settings = {{
        {"msaa",
         {"1", "2", "4", "8"},
         [](const Scene& scene) { return std::countr_zero(static_cast<unsigned>(scene.msaa)); },
         [](Scene& scene, int value) { scene.msaa = 1 << value; }},
        {"target",
         {"back_buffer", "texture"},
         [](const Scene& scene) { return static_cast<int>(scene.target); },
         [](Scene& scene, int value) { scene.target = static_cast<RenderTarget>(value); }},
        {"half",
         {"float32", "float16"},
         [](const Scene& scene) { return static_cast<int>(scene.half); },
         [](Scene& scene, int value) { scene.half = static_cast<HalfPrecision>(value); }},
        {"color_format",
         {"float32", "rgba16f", "r11g11b10", "rgba8"},
         [](const Scene& scene) { return static_cast<int>(scene.colorFormat); },
         [](Scene& scene, int value) { scene.colorFormat = static_cast<ColorFormat>(value); }},
    }};
    return settings;
}

Choice choiceWith(Choice choice, std::size_t setting, int value) {
    choice[setting] = value;
    return choice;
}

class SettingSearch {
public:
    SettingSearch(const Scene& scene, const Verification& failed, const RenderOptions& options)
        : scene_(scene), failed_(failed), options_{options.threads, options.isa} {
        for (std::size_t i = 0; i < own_.size(); ++i) own_[i] = likelySettings()[i].read(scene);
        render(scene, frame_, options_);
        const Observation observation(failed.expected, failed.actual, frame_, failed.judged);
        for (int y = 0; y < scene.height; ++y) {
            for (int x = 0; x < scene.width; ++x) {
                if (observation.isJudged({x, y})) pixels_.push_back({x, y});
            }
        }
        pixels_ = sampleOf(std::move(pixels_), kMostComparedPixels);
        for (const Pixel pixel : pixels_) observed_.push_back(observation.rangeAt(pixel));
        for (int format = 0; format < std::ssize(likelySettings()[kFormat].values); ++format) {
            if (couldHoldCapture(format, observation)) formats_.push_back(format);
        }
    }

    std::optional<Diagnosis> run(const std::function<bool(const Scene&)>& passesScene) {
        std::map<Choice, bool> verdicts = {{own_, false}};
        const auto passes = [&](const Choice& choice) {
            const auto [entry, isNew] = verdicts.try_emplace(choice);
            if (isNew)
                entry->second = std::isfinite(errorOf(choice)) && passesScene(sceneWith(choice));
            return entry->second;
        };
        const Choice nearest = findNearest();
        // A GPU may round a write the other way, so its format need not bring our picture nearer.
        std::vector<Choice> candidates = {nearest};
        for (const int format : formats_) {
            if (format != 0) candidates.push_back(choiceWith(nearest, kFormat, format));
        }
        for (const Choice& candidate : candidates) {
            if (!passes(candidate)) continue;
            // A change that the pass does not need is still named if it fits far better.
            const auto isAsGood = [&](const Choice& choice) {
                return errorOf(choice) <= 2 * errorOf(candidate) && passes(choice);
            };
            return diagnosisOf(fewestChanges(candidate, isAsGood), "other_settings",
                               "the capture passes with ", "");
        }

        const double gain = errorOf(own_) - errorOf(nearest);
        if (!(errorOf(nearest) < kMostErrorLeft * errorOf(own_))) return std::nullopt;
        const Choice closer = fewestChanges(nearest, [&](const Choice& choice) {
            return errorOf(choice) < errorOf(nearest) + gain / 10;
        });
        const auto removed = static_cast<int>(100 * (1 - errorOf(closer) / errorOf(own_)));
        return diagnosisOf(closer, "closer_settings", "the capture comes closer with ",
                           ", which removes " + std::to_string(removed) +
                               "% of the error; it still fails, so something else differs too");
    }

private:
    Scene sceneWith(const Choice& choice) const {
        Scene scene = scene_;
        for (std::size_t i = 0; i < choice.size(); ++i) likelySettings()[i].write(scene, choice[i]);
        return scene;
    }

    /// Whether nearly all of the capture's colours are ones that the format has. A coarse format
    /// would otherwise explain any small error.
    bool couldHoldCapture(int value, const Observation& observation) const {
        if (!observation.hasColor()) return value == own_[kFormat];
        const TargetFormat format = targetFormatOf(sceneWith(choiceWith(own_, kFormat, value)));
        // In 8-bit steps: the capture's own rounding.
        const float reach = failed_.actual.color.type() == SampleType::Unorm8 ? 0.65f : 0.05f;
        const std::vector<Pixel> sample = sampleOf(pixels_, 4096);
        const auto isForeign = [&](Pixel pixel) {
            const Vec4 color = observation.colorAt(pixel);
            const Vec4 below = format.rounded(color);
            const Vec4 step = format.step(color);
            for (int c = 0; c < 3; ++c) {
                if (std::abs(observation.stepsBetween(color[c], below[c])) > reach &&
                    std::abs(observation.stepsBetween(color[c], below[c] + step[c])) > reach)
                    return true;
            }
            return false;
        };
        return 100 * std::count_if(sample.begin(), sample.end(), isForeign) <= std::ssize(sample);
    }

    /// Infinite for a choice that cannot be drawn.
    double errorOf(const Choice& choice) {
        const auto [entry, isNew] =
            errors_.try_emplace(choice, std::numeric_limits<double>::infinity());
        if (!isNew) return entry->second;
        try {
            render(sceneWith(choice), frame_, options_);
        } catch (const InputError&) {
            return entry->second;
        }
        const Capture expected = captureLike(failed_.actual, frame_, options_.threads);
        const Observation observation(expected, failed_.actual, frame_, failed_.judged);
        double error = 0;
        for (std::size_t i = 0; i < pixels_.size(); ++i) {
            if (!observation.differs(pixels_[i])) continue;
            const float gap =
                ValueRange::of(valueAt(frame_, pixels_[i])).gapTo(observed_[i], frame_.colorSpace);
            error += kSlightError + std::min<double>(gap, kMostCountedError);
        }
        return entry->second = error;
    }

    Choice findNearest() {
        Choice best = own_;
        const auto consider = [&](const Choice& choice) {
            if (errorOf(choice) < errorOf(best)) best = choice;
        };
        for (Choice before = {-1}; before != best && errorOf(best) > 0;) {
            before = best;
            // The target mirrors the samples, so these two are tried together.
            for (int i = 0; i < 8; ++i)
                consider(choiceWith(choiceWith(best, kMsaa, i / 2), kTarget, i % 2));
            consider(choiceWith(best, kHalf, 1 - best[kHalf]));
            for (const int format : formats_) consider(choiceWith(best, kFormat, format));
        }
        return best;
    }

    /// Gives each setting the scene's own value back, if the choice `isGood` without it.
    Choice fewestChanges(Choice choice, const std::function<bool(const Choice&)>& isGood) const {
        for (std::size_t i = choice.size(); i-- > 0;) {
            const Choice without = choiceWith(choice, i, own_[i]);
            if (without != choice && isGood(without)) choice = without;
        }
        return choice;
    }

    Diagnosis diagnosisOf(const Choice& choice, std::string name, std::string opening,
                          const std::string& ending) const {
        Diagnosis diagnosis = {std::move(name), std::move(opening)};
        for (std::size_t i = 0; i < choice.size(); ++i) {
            if (choice[i] == own_[i]) continue;
            const Setting& setting = likelySettings()[i];
            diagnosis.changes.push_back(std::string(setting.key) + "=" + setting.values[choice[i]]);
            diagnosis.description +=
                (diagnosis.changes.size() > 1 ? " --set " : "--set ") + diagnosis.changes.back();
        }
        diagnosis.description += ending;
        return diagnosis;
    }

    const Scene& scene_;
    const Verification& failed_;
    RenderOptions options_;
    Choice own_ = {};
    std::vector<Pixel> pixels_;
    std::vector<ValueRange> observed_;  ///< At each of those.
    std::vector<int> formats_;          ///< Those that could hold the capture.
    Frame frame_;
    std::map<Choice, double> errors_;
};

}  // namespace

std::optional<Diagnosis> findLikelySettings(const Scene& scene, const Verification& failed,
                                            const RenderOptions& options,
                                            const std::function<bool(const Scene&)>& passes) {
    return SettingSearch(scene, failed, options).run(passes);
}

}  // namespace plumbline::verification
