#include "verify/detection_limit.h"

#include <algorithm>

#include "base/parallel.h"
#include "base/system.h"

namespace plumbline::verification {
namespace {

/// ValueRange measures depth in these parts of the distance.
constexpr float kDistancePerDepthStep = 1.0f / 2000;

/// The value that `share` of them do not exceed.
float quantile(std::vector<float> values, double share) {
    if (values.empty()) return 0;
    const auto at =
        values.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(values.size()));
    std::nth_element(values.begin(), at, values.end());
    return *at;
}

/// How far from `value` the range reaches, in the channels from `first` to `last`.
float reachOf(const ValueRange& range, const PixelValue& value, int first, int last,
              ColorSpace colorSpace) {
    float reach = 0;
    for (const PixelValue& end : {range.low, range.high}) {
        PixelValue from = {};
        PixelValue to = {};
        for (int c = first; c <= last; ++c) {
            from[c] = value[c];
            to[c] = end[c];
        }
        reach = std::max(reach, ValueRange::of(from).gapTo(ValueRange::of(to), colorSpace));
    }
    return reach;
}

/// As a share of the distance: how far from the CPU's depth a depth that passes may lie.
float depthLimit(const Frame& reference, const Observation& observation, Pixel pixel,
                 ValueRange allowed) {
    const ValueRange observed = observation.rangeAt(pixel);
    const float slack = (observed.high[kDepthChannel] - observed.low[kDepthChannel]) / 2;
    allowed.low[kDepthChannel] -= slack;
    allowed.high[kDepthChannel] += slack;
    return kDistancePerDepthStep * reachOf(allowed, valueAt(reference, pixel), kDepthChannel,
                                           kDepthChannel, reference.colorSpace);
}

}  // namespace

DetectionLimit measureDetectionLimit(const JudgedFrame& frame) {
    // A quad gets every run here, and only a few when it is judged, so the sample is small.
    std::vector<Pixel> quads = frame.drawnQuads();
    const std::size_t most = std::clamp<std::size_t>(quads.size() / 64, 48, 512);
    quads = sampleOf(std::move(quads), most);

    const QuadFragments fragments = frame.fragmentsOf(quads);
    std::vector<std::array<ValueRange, 4>> ranges(quads.size());
    parallelFor(quads.size(), frame.threads(), [&](std::size_t i, int) {
        const system::ShaderFloatMode floatMode;
        QuadCheck quad = {.quad = quads[i], .pixels = {}, .uses = {}};
        for (int lane = 0; lane < 4; ++lane) {
            const Pixel at = frame.pixelOf(quad.quad, lane);
            if (!frame.isDrawn(at)) continue;
            quad.pending |= 1U << lane;
            quad.pixels[lane].allowed = ValueRange::of(valueAt(frame.reference, at));
        }
        ranges[i] = CauseSearch(frame.settings, quad, fragments.of(i)).widestRanges();
    });

    std::vector<float> colors;
    std::vector<float> depths;
    for (std::size_t i = 0; i < quads.size(); ++i) {
        for (int lane = 0; lane < 4; ++lane) {
            const Pixel at = frame.pixelOf(quads[i], lane);
            if (!frame.isDrawn(at)) continue;
            colors.push_back(reachOf(ranges[i][lane], valueAt(frame.reference, at), 0, 2,
                                     frame.reference.colorSpace));
            depths.push_back(depthLimit(frame.reference, frame.observation, at, ranges[i][lane]));
        }
    }
    DetectionLimit limit;
    if (frame.observation.hasColor()) {
        const float slack = frame.observation.colorSlack();
        limit.color = {quantile(colors, 0.5) + slack, quantile(colors, 0.9) + slack};
    }
    if (frame.observation.hasDepth()) {
        limit.depth = {quantile(depths, 0.5), quantile(depths, 0.9)};
    }
    return limit;
}

DetectionLimit detectionLimitOfFormats(const Frame& reference, const Observation& observation,
                                       const Capture& capture) {
    DetectionLimit limit;
    if (observation.hasColor()) {
        const SampleType type = capture.color.type();
        const float step = type == SampleType::Float32  ? 0.0f
                           : type == SampleType::Unorm8 ? 1.0f
                                                        : 255.0f / 65535;
        limit.color = {step, step};
    }
    if (!observation.hasDepth()) return limit;
    std::vector<float> depths;
    for (int y = 0; y < reference.height && capture.depth.type() != SampleType::Float32; ++y) {
        for (int x = 0; x < reference.width; ++x) {
            if (reference.depthAt(x, y) <= 0) continue;
            const DepthRange& range = reference.depthRange;
            const double step = (range.farPlane - range.nearPlane) / 65535;
            const double distance = reference.eyeDepthAt(x, y) - range.nearPlane;
            depths.push_back(static_cast<float>(step / std::max(distance, step)));
        }
    }
    limit.depth = {quantile(depths, 0.5), quantile(depths, 0.9)};
    return limit;
}

}  // namespace plumbline::verification
