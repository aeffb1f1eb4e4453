// Triangles go through in waves of bounded size, so memory does not grow with the mesh. While some
// threads draw one wave's bands, the others run the next wave's geometry. A band belongs to one
// thread at a time and takes its triangles in order, so the thread count cannot change a pixel.
#include "raster/pass.h"

#include <algorithm>
#include <mutex>
#include <utility>

#include "base/parallel.h"
#include "base/system.h"
#include "raster/band.h"

namespace plumbline {
namespace {

constexpr std::size_t kWaveBytes = std::size_t{12} << 20;
constexpr std::size_t kWaveChunks = 2048;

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
            const auto count = static_cast<int>(
                std::min<std::size_t>(draw.draw->triangleCount - planned_, Chunk::kMaxTriangles));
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
        if (bytes > wave.memory.size()) wave.memory = Buffer<std::byte>(bytes);
    }

private:
    std::span<const PassDraw> draws_;
    std::size_t planned_ = 0;  ///< Triangles of the first of `draws_`.
};

class Pass {
public:
    Pass(std::span<const PassDraw> draws, const Target& target, const PassOptions& options)
        : planner_(draws),
          target_(target),
          options_(options),
          cleared_((target.height + kBandRows - 1) / kBandRows),
          rasterizers_(threadCount(options.threads)) {
        for (const PassDraw& draw : draws) triangles_ += draw.draw->triangleCount;
    }

    void run() {
        Wave drawing;
        Wave next;
        do {
            std::swap(drawing, next);
            planner_.planNext(next);
            const std::vector<int> bands = bandsToVisit(drawing, next.chunks.empty());
            parallelFor(
                bands.size() + next.chunks.size(), options_.threads,
                [&](std::size_t job, int worker) {
                    const system::ShaderFloatMode floatMode;
                    if (job < bands.size()) {
                        drawBand(bands[job], drawing, worker);
                        advance(static_cast<double>(drawing.triangles) /
                                static_cast<double>(bands.size()));
                    } else {
                        const std::size_t chunk = job - bands.size();
                        next.chunks[chunk].process(next.memory.data() + next.offsets[chunk]);
                    }
                });
            if (bands.empty()) advance(static_cast<double>(drawing.triangles));
        } while (!next.chunks.empty());
    }

private:
    /// Those that the wave touches and, with the last wave, those that are still to be cleared.
    std::vector<int> bandsToVisit(const Wave& wave, bool isLast) const {
        std::vector<int> change(cleared_.size() + 1);
        for (const Chunk& chunk : wave.chunks) {
            ++change[chunk.firstBand()];
            --change[chunk.endBand()];
        }
        std::vector<int> bands;
        int chunksHere = 0;
        for (int band = 0; band < static_cast<int>(cleared_.size()); ++band) {
            chunksHere += change[band];
            if (chunksHere > 0 || (isLast && cleared_[band] == 0)) bands.push_back(band);
        }
        return bands;
    }

    void drawBand(int band, const Wave& wave, int worker) {
        // Clearing a band just before its first use leaves it in the cache.
        if (std::exchange(cleared_[band], 1) == 0) clearBand(band);
        if (options_.onlyRow && *options_.onlyRow / kBandRows != band) return;
        std::unique_ptr<BandRasterizer>& rasterizer = rasterizers_[worker];
        if (!rasterizer) {
            const bool inspecting = static_cast<bool>(options_.makeInspectingSink);
            rasterizer = std::make_unique<BandRasterizer>(
                target_,
                inspecting ? options_.makeInspectingSink()
                           : std::make_unique<OutputMerger>(target_),
                inspecting);
        }
        rasterizer->draw(band, wave.chunks);
    }

    void clearBand(int band) const {
        const std::size_t begin = target_.indexOf(0, band * kBandRows);
        const std::size_t end =
            target_.indexOf(0, std::min((band + 1) * kBandRows, target_.height));
        std::fill(target_.depth + begin, target_.depth + end, 0.0f);
        if (target_.color != nullptr) {
            std::fill(target_.color + begin, target_.color + end, Vec4(options_.background));
        }
    }

    void advance(double triangles) {
        if (!options_.progress || triangles == 0) return;
        const std::scoped_lock lock(progressMutex_);
        trianglesDone_ += triangles;
        options_.progress(std::min(1.0, trianglesDone_ / static_cast<double>(triangles_)));
    }

    WavePlanner planner_;
    Target target_;
    const PassOptions& options_;
    std::vector<std::uint8_t> cleared_;  ///< For each band.
    std::vector<std::unique_ptr<BandRasterizer>> rasterizers_;

    std::size_t triangles_ = 0;
    double trianglesDone_ = 0;
    std::mutex progressMutex_;
};

}  // namespace

void runPass(std::span<const PassDraw> draws, const Target& target, const PassOptions& options) {
    Pass(draws, target, options).run();
}

}  // namespace plumbline
