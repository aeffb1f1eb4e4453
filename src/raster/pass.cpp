// Triangles go through in waves of bounded size, so memory does not grow with the mesh. While some
// threads draw one wave's bands, the others run the next wave's geometry. A band belongs to one
// thread at a time and takes its triangles in order, so the thread count cannot change a pixel.
#include "raster/pass.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <mutex>
#include <utility>

#include "base/parallel.h"
#include "base/system.h"
#include "raster/band.h"
#include "raster/band_queue.h"
#include "raster/sample_merger.h"
#include "scene/shadow_map.h"

namespace plumbline {
namespace {

constexpr std::size_t kWaveBytes = std::size_t{12} << 20;
constexpr std::size_t kWaveChunks = 2048;
/// A frame whose samples might need more than this is drawn in slabs, with its geometry run again
/// for each.
constexpr std::size_t kSampleBytes = std::size_t{512} << 20;

struct Wave {
    std::vector<Chunk> chunks;
    std::vector<std::size_t> offsets;  ///< Of each chunk's share of `memory`.
    Buffer<std::byte> memory;
    std::size_t triangles = 0;
};

/// Cuts the draws into waves.
class WavePlanner {
public:
    explicit WavePlanner(std::span<const PassDraw> draws) : draws_(draws) {}

    /// Leaves `wave` without chunks once all is planned.
    void planNext(Wave& wave) {
        wave.chunks.clear();
        wave.offsets.clear();
        wave.triangles = 0;
        std::size_t bytes = 0;
        while (!draws_.empty() && bytes < kWaveBytes && wave.chunks.size() < kWaveChunks) {
            const PassDraw& draw = draws_.front();
            const auto count = static_cast<int>(std::min<std::size_t>(
                draw.draw->triangleCount - planned_, Chunk::kMaxTriangles / draw.amplification()));
            wave.chunks.emplace_back(draw, draw.draw->firstTriangle + planned_, count);
            wave.offsets.push_back(bytes);
            wave.triangles += count;
            bytes += Chunk::bytesNeeded(draw, count);
            planned_ += count;
            if (planned_ == draw.draw->triangleCount) {
                draws_ = draws_.subspan(1);
                planned_ = 0;
            }
        }
        // Pages that are never touched cost nothing, but each new buffer's must be zeroed.
        if (bytes > wave.memory.size()) wave.memory = Buffer<std::byte>(bytes + bytes / 4);
    }

private:
    std::span<const PassDraw> draws_;
    std::size_t planned_ = 0;  ///< Triangles of the first of `draws_`.
};

int bandsIn(const Target& target) { return (target.height + kBandRows - 1) / kBandRows; }

/// A run of bands, half-open.
struct Slab {
    int first;
    int end;
};

class Pass {
public:
    Pass(std::span<const PassDraw> draws, const Target& target, const PassOptions& options,
         Slab slab)
        : planner_(draws),
          slab_(slab),
          samples_(draws.empty() ? 1 : draws.front().format.samples),
          target_(target),
          options_(options),
          cleared_(bandsIn(target), options.clears ? 0 : 1),
          rasterizers_(threadCount(options.threads)) {
        for (const PassDraw& draw : draws) {
            triangles_ += draw.draw->triangleCount;
            readsBackground_ |= !draw.isOpaque && target.color != nullptr;
        }
    }

    void run() {
        Wave drawing;
        Wave next;
        do {
            std::swap(drawing, next);
            planner_.planNext(next);
            step(drawing, next);
        } while (!next.chunks.empty());
    }

private:
    void step(const Wave& drawing, Wave& next) {
        const bool isLast = next.chunks.empty();
        const std::vector<int> bands = bandsToVisit(drawing, isLast);
        const auto triangles = static_cast<double>(drawing.triangles);
        BandQueue queue(bands, static_cast<int>(rasterizers_.size()));
        const auto runJob = [&](std::size_t job, int worker) {
            const system::ShaderFloatMode floatMode;
            if (job >= bands.size()) {
                const std::size_t chunk = job - bands.size();
                next.chunks[chunk].process(next.memory.data() + next.offsets[chunk]);
                return;
            }
            const int band = queue.take(worker);
            // Clearing a band just before its first use leaves it in the cache.
            if (std::exchange(cleared_[band], 1) == 0) clearBand(band);
            drawBand(band, drawing, worker);
            if (isLast) finishBand(band);
            advance(triangles / static_cast<double>(bands.size()));
        };
        parallelFor(bands.size() + next.chunks.size(), options_.threads, runJob);
        if (bands.empty()) advance(triangles);
    }

    /// Those that the wave touches or, with the last wave, all.
    std::vector<int> bandsToVisit(const Wave& wave, bool isLast) const {
        std::vector<int> change(cleared_.size() + 1);
        for (const Chunk& chunk : wave.chunks) {
            ++change[chunk.firstBand()];
            --change[chunk.endBand()];
        }
        std::vector<int> bands;
        int chunksHere = 0;
        for (int band = 0; band < slab_.end; ++band) {
            chunksHere += change[band];
            if (band >= slab_.first && (chunksHere > 0 || isLast)) bands.push_back(band);
        }
        return bands;
    }

    void drawBand(int band, const Wave& wave, int worker) {
        if (options_.onlyRow && *options_.onlyRow / kBandRows != band) return;
        std::unique_ptr<BandRasterizer>& rasterizer = rasterizers_[worker];
        if (!rasterizer) {
            const bool inspecting = static_cast<bool>(options_.makeInspectingSink);
            rasterizer = makeBandRasterizer(target_, samples_, makeSink(), inspecting);
        }
        rasterizer->draw(band, wave.chunks);
    }

    std::unique_ptr<QuadSink> makeSink() const {
        if (options_.makeInspectingSink) return options_.makeInspectingSink();
        if (target_.samples != nullptr)
            return std::make_unique<SampleMerger>(*target_.samples, samples_);
        return std::make_unique<OutputMerger>(target_);
    }

    void clearBand(int band) const {
        if (target_.samples != nullptr) return target_.samples->open(band, options_.background);
        clearDepth(band);
        if (readsBackground_) fillBackground(band);
    }

    void finishBand(int band) const {
        if (target_.samples != nullptr) {
            target_.samples->bandOfRow(band * kBandRows).resolve();
            if (options_.isLast) target_.samples->close(band);
        } else if (target_.color != nullptr) {
            fillBackground(band);
        }
    }

    /// Where the band's pixels begin and end in the target's buffers.
    std::pair<std::size_t, std::size_t> extentOf(int band) const {
        const int lastRow = std::min((band + 1) * kBandRows, target_.height) - 1;
        const std::ptrdiff_t first = target_.indexOf(0, band * kBandRows);
        const std::ptrdiff_t last = target_.indexOf(0, lastRow);
        return {std::min(first, last), std::max(first, last) + target_.width};
    }

    // Clearing the colour would take a tenth of a simple frame. Instead, depth is cleared to -0,
    // which tests as 0 but which no fragment writes, and the pixels that keep it are filled in
    // last. That serves only if every draw is opaque.

    void clearDepth(int band) const {
        const std::size_t begin = extentOf(band).first;
        const std::size_t end = extentOf(band).second;
        const float cleared = target_.color != nullptr ? -0.0f : 0.0f;
        float* depths = target_.depth;
#pragma omp simd
        for (std::size_t i = begin; i < end; ++i) depths[i] = cleared;
    }

    void fillBackground(int band) const {
        const std::size_t begin = extentOf(band).first;
        const std::size_t end = extentOf(band).second;
        float* depths = target_.depth;
        std::int32_t allBits = 0;
#pragma omp simd reduction(| : allBits)
        for (std::size_t i = begin; i < end; ++i) allBits |= std::bit_cast<std::int32_t>(depths[i]);
        if (allBits >= 0) return;

        const Vec4 background = options_.background;
        Vec4* colors = target_.color;
        for (std::size_t i = begin; i < end; ++i) {
            if (!std::signbit(depths[i])) continue;
            depths[i] = 0;
            colors[i] = background;
        }
    }

    void advance(double triangles) {
        if (!options_.progress || triangles == 0) return;
        const std::scoped_lock lock(progressMutex_);
        trianglesDone_ += triangles;
        const double share = std::min(1.0, trianglesDone_ / static_cast<double>(triangles_));
        options_.progress((slab_.first + share * (slab_.end - slab_.first)) / bandsIn(target_));
    }

    WavePlanner planner_;
    Slab slab_;
    int samples_;
    Target target_;
    const PassOptions& options_;
    std::vector<std::uint8_t> cleared_;  ///< For each band.
    std::vector<std::unique_ptr<BandRasterizer>> rasterizers_;
    bool readsBackground_ = false;

    std::size_t triangles_ = 0;
    double trianglesDone_ = 0;
    std::mutex progressMutex_;
};

}  // namespace

void runPass(std::span<const PassDraw> draws, const Target& target, const PassOptions& options) {
    const int bands = bandsIn(target);
    const bool isWholeFrame = options.clears && options.isLast;
    const int most = target.samples != nullptr && isWholeFrame
                         ? target.samples->bandsWithin(kSampleBytes)
                         : bands;
    for (int first = 0; first < bands; first += most)
        Pass(draws, target, options, {first, std::min(first + most, bands)}).run();
}

Buffer<float> drawShadowMap(const DrawList& list, Isa isa, int threads,
                            const Deviation* deviation) {
    if (!list.shadowPass) return {};
    const int size = list.shadowPass->shadow.size;
    Buffer<float> map;
    Buffer<float> part;
    for (const ShadowCascade& cascade : list.cascades) {
        const std::vector<PassDraw> casters =
            prepareDraws(cascade.casters, {list, cascade.pass, isa, deviation});
        if (casters.empty()) continue;
        const int side = cascade.pass.view.width;
        part.resize(static_cast<std::size_t>(side) * side);
        runPass(casters, {side, side, nullptr, part.data()}, {.threads = threads});
        if (side == size) return part;
        map.resize(static_cast<std::size_t>(size) * size, 0);
        copyIntoShadowMap(cascade, part, map);
    }
    return map;
}

}  // namespace plumbline
