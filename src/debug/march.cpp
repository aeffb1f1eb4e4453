#include "debug/march.h"

#include <algorithm>
#include <cmath>
#include <deque>
#include <set>

#include "base/text.h"
#include "debug/value_formula.h"
#include "plumbline/base/error.h"
#include "plumbline/texture/sampler.h"

namespace plumbline {
namespace {

std::vector<Vec3> watchedPoints(const TracedFragment& fragment, std::string_view name) {
    std::vector<Vec3> points;
    for (const TraceStep& step : fragment.steps) {
        const auto* named = std::get_if<NamedValue>(&step.event);
        if (named == nullptr || named->name != name || named->value.size() != 3) continue;
        points.push_back({named->value[0], named->value[1], named->value[2]});
    }
    return points;
}

/// The first inside a loop, or else the first of all.
const TracedSample* declaredRelief(const TracedFragment& fragment) {
    const TracedSample* first = nullptr;
    bool inLoop = false;
    for (const TraceStep& step : fragment.steps) {
        if (std::holds_alternative<LoopTurn>(step.event)) inLoop = true;
        if (std::holds_alternative<LoopEnd>(step.event)) inLoop = false;
        const auto* sample = std::get_if<TracedSample>(&step.event);
        if (sample == nullptr || sample->property->relief == Relief::None) continue;
        if (inLoop) return sample;
        if (first == nullptr) first = sample;
    }
    return first;
}

/// A shader in C++ says itself what its ray and its relief are.
March watchedMarch(const TracedFragment& fragment) {
    March march = {watchedPoints(fragment, "ray")};
    const TracedSample* relief = declaredRelief(fragment);
    if (march.points.empty() || relief == nullptr) {
        throw InputError("the shader " + inQuotes(fragment.draw.shader) +
                         " marched no ray here; follow another fragment with --object or "
                         "--fragment. To be plotted, a shader calls watch(\"ray\", "
                         "float3(uv, depth)) and samples a texture that it declares with "
                         "Relief::Height or Relief::Depth");
    }
    if (const auto hits = watchedPoints(fragment, "hit"); !hits.empty()) march.hit = hits.back();
    march.relief = {relief, 0, relief->property->relief == Relief::Height};
    march.surfaceName = relief->property->name;
    return march;
}

/// Follows a .shader file's variables, call by call. The ray has a point wherever an iteration of a
/// loop begins or ends, and the march is that of the first call in which the ray moves.
class MarchReader {
public:
    explicit MarchReader(const RayNames& names)
        : names_(names),
          ray_(names.ray.empty() ? "ray" : names.ray, "--ray"),
          hit_(names.hit.empty() ? "hit" : names.hit, "--hit"),
          surface_(names.surface.empty() ? "0" : names.surface, "--surface") {}

    March read(const TracedFragment& fragment) {
        open_ = {&calls_.emplace_back()};
        for (const TraceStep& step : fragment.steps) {
            if (const auto* named = std::get_if<NamedValue>(&step.event)) follow(*named);
            if (const auto* iteration = std::get_if<LoopTurn>(&step.event))
                passLoop(iteration->turn == 1);
            if (const auto* end = std::get_if<LoopEnd>(&step.event)) endLoop(end->turns);
            if (const auto* sample = std::get_if<TracedSample>(&step.event)) follow(*sample);
        }
        const Call& call = marchingCall(fragment);
        if (!names_.hit.empty() && !lastHit_) fail("--hit", names_.hit, "(u, v, depth)", call);
        March march = {call.points, lastHit_};
        march.relief = names_.surface.empty() ? likeliestRelief(call) : namedRelief();
        march.surfaceName = march.relief ? march.relief->text() : names_.surface;
        if (march.relief || names_.surface.empty()) return march;
        march.surface = call.surface;
        march.surface.resize(call.surfaceInLoops);
        if (march.surface.empty())
            fail("--surface", names_.surface, "a sampled texture or one number", call);
        return march;
    }

private:
    struct Call {
        Variables variables;  ///< A function that it has called stands for its last result.
        int openLoops = 0;
        std::vector<Vec3> points;
        std::size_t pointsOfFirstLoop = 0;
        std::vector<Vec3> surface;
        std::size_t surfaceInLoops = 0;  ///< How many of those came before its last loop ended.
        const TracedSample* sampleInLoop = nullptr;
    };

    static std::optional<Vec3> pointOf(const ValueFormula& formula, const Call& call) {
        const auto floats = formula.evaluate(call.variables);
        if (!floats || floats->size() != 3) return std::nullopt;
        return Vec3{(*floats)[0], (*floats)[1], (*floats)[2]};
    }

    void follow(const NamedValue& named) {
        if (beginsCall(named.role)) open_.push_back(&calls_.emplace_back());
        if (named.role == ValueRole::Return) open_.pop_back();
        if (named.value.empty() || named.role == ValueRole::Condition) return;

        Call& call =
            *open_[open_.size() - (named.role == ValueRole::Result && open_.size() > 1 ? 2 : 1)];
        call.variables[named.name] = named.value;
        if (call.openLoops > 0) changedInLoops_.insert(named.name);
        if (const auto hit = hit_.reads(named.name) ? pointOf(hit_, call) : std::nullopt)
            lastHit_ = hit;
        if (!surface_.reads(named.name)) return;
        const auto ray = pointOf(ray_, call);
        const auto depth = surface_.evaluate(call.variables);
        if (ray && depth && depth->size() == 1)
            call.surface.push_back({(*ray)[0], (*ray)[1], depth->front()});
    }

    void follow(const TracedSample& sample) {
        const bool isInLoop = std::any_of(open_.begin(), open_.end(),
                                          [](const Call* call) { return call->openLoops > 0; });
        samples_.try_emplace({!isInLoop, sample.property->name}, &sample);
        for (Call* call : open_) {
            if (call->openLoops > 0 && call->sampleInLoop == nullptr) call->sampleInLoop = &sample;
        }
    }

    void passLoop(bool enters) {
        Call& call = *open_.back();
        call.openLoops += enters ? 1 : 0;
        const std::optional<Vec3> point = pointOf(ray_, call);
        if (point && (call.points.empty() || call.points.back() != *point))
            call.points.push_back(*point);
    }

    void endLoop(int iterations) {
        passLoop(false);
        Call& call = *open_.back();
        call.openLoops -= iterations > 0 ? 1 : 0;
        call.surfaceInLoops = call.surface.size();
        if (call.pointsOfFirstLoop < 2) call.pointsOfFirstLoop = call.points.size();
    }

    const Call& marchingCall(const TracedFragment& fragment) const {
        for (const std::size_t least : {2, 1}) {
            for (const Call& call : calls_) {
                if (call.points.size() >= least) return call;
            }
        }
        const std::string advice =
            changedInLoops_.empty()
                ? "no loop changes a variable here, so try another pixel, --object or --fragment"
                : "give --ray the variables that hold u, v and depth, as in --ray uv,depth. Its "
                  "loops change " +
                      listOfChoices({changedInLoops_.begin(), changedInLoops_.end()});
        throw InputError("the shader " + inQuotes(fragment.draw.shader) + " has no loop in which " +
                         inQuotes(names_.ray.empty() ? "ray" : names_.ray) + " is three floats; " +
                         advice);
    }

    [[noreturn]] static void fail(const std::string& option, const std::string& given,
                                  const std::string& wanted, const Call& call) {
        std::vector<std::string> known;
        for (const auto& [name, value] : call.variables) known.push_back(name);
        throw InputError(option + ": " + inQuotes(given) + " is not " + wanted + " here" +
                         didYouMean(given, known));
    }

    /// For "NAME" or "1-NAME", with or without a channel.
    std::optional<TextureRelief> namedRelief() const {
        for (const auto& [key, sample] : samples_) {
            const std::string& name = sample->property->name;
            if (!surface_.reads(name)) continue;
            // Each channel gets a value by which it can be recognised in the result.
            const auto result = surface_.evaluate({{name, {2, 4, 6, 8}}});
            for (int channel = 0; result && channel < 4; ++channel) {
                const auto value = static_cast<float>(2 * channel + 2);
                if (result->front() == value || result->front() == 1 - value)
                    return TextureRelief{sample, channel, result->front() < 0};
            }
        }
        return std::nullopt;
    }

    /// Of the ways to read the march's first texture, the one that best explains where it stopped.
    static std::optional<TextureRelief> likeliestRelief(const Call& call) {
        std::optional<TextureRelief> best;
        std::size_t bestScore = 0;
        const std::size_t count = call.pointsOfFirstLoop;
        for (int way = 0; way < 8 && call.sampleInLoop != nullptr; ++way) {
            const TextureRelief relief = {call.sampleInLoop, way / 2, way % 2 == 0};
            std::size_t score = 1;
            for (std::size_t i = 0; i < count; ++i) {
                const auto [u, v, depth] = call.points[i];
                score += (depth < relief.depthAt(u, v)) == (i + 1 < count) ? 1 : 0;
            }
            if (score <= bestScore) continue;
            bestScore = score;
            best = relief;
        }
        return best;
    }

    const RayNames& names_;
    ValueFormula ray_;
    ValueFormula hit_;
    ValueFormula surface_;

    std::deque<Call> calls_;
    std::vector<Call*> open_;
    std::optional<Vec3> lastHit_;
    std::set<std::string> changedInLoops_;
    /// Each texture's first sample inside a loop, and then each one's first outside.
    std::map<std::pair<bool, std::string>, const TracedSample*> samples_;
};

}  // namespace

double TextureRelief::depthAt(double u, double v) const {
    const SampleRequest& request = sample->request;
    const hlsl::float2 uv(static_cast<float>(u), static_cast<float>(v));
    const hlsl::float4 texel =
        hlsl::filterTexture(request.texture->layout(), uv, &request.lod, &request.layer);
    const double value = Vec4{texel.x, texel.y, texel.z, texel.w}[channel];
    return isHeight ? 1 - value : value;
}

std::string TextureRelief::text() const {
    return (isHeight ? "1-" : "") + sample->property->name + "." + "rgba"[channel];
}

March findMarch(const TracedFragment& fragment, const RayNames& names) {
    if (fragment.source) return MarchReader(names).read(fragment);
    if (names.ray.empty() && names.hit.empty() && names.surface.empty())
        return watchedMarch(fragment);
    throw InputError("--ray, --hit and --surface name the variables of a .shader file, but " +
                     inQuotes(fragment.draw.shader) + " is written in C++; leave them out");
}

}  // namespace plumbline
