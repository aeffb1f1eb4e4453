// The host's part of gpu/library/exact_merge.hlsl. It reads back the boxes that set-up has found,
// gives each box room for its fragments, and lists the boxes over each cell of a tile.
#include <algorithm>
#include <bit>
#include <cstring>

#include "gpu/vulkan/device_frame.h"
#include "gpu/vulkan/pass_commands.h"
#include "plumbline/base/error.h"

namespace plumbline::gpu {
namespace {

constexpr int kMergedTileSide = 512;
constexpr int kCellSide = 16;
constexpr int kCellsAcross = kMergedTileSide / kCellSide;
constexpr std::size_t kCells = std::size_t{kCellsAcross} * kCellsAcross;
constexpr std::size_t kCellsRow = 264;
/// In one run. A box that is not empty has no more cells than pixels.
constexpr std::size_t kMostFragments = kMostExactWork;
constexpr std::size_t kMostBoxes = 1 << 16;
constexpr std::size_t kBinsBytes =
    (kCellsRow + kCells + 2 * kMostBoxes + kMostFragments / 4) * sizeof(Int4);
constexpr std::size_t kMostTargetBytes = std::size_t{4} << 30;
static_assert(kMostFragments >= std::size_t{kMergedTileSide} * kMergedTileSide);

struct StoredPixel {
    Vec4 color;
    float depth;
    std::array<std::int32_t, 3> stencilAndPadding;
};

/// Half-open.
struct PixelBox {
    int left, top, right, bottom;

    std::size_t area() const {
        return right > left && bottom > top ? std::size_t(right - left) * (bottom - top) : 0;
    }
    Int4 row() const { return {left, top, right, bottom}; }
    PixelBox within(const PixelBox& other) const {
        return {std::max(left, other.left), std::max(top, other.top), std::min(right, other.right),
                std::min(bottom, other.bottom)};
    }
    PixelBox around(const PixelBox& other) const {
        return {std::min(left, other.left), std::min(top, other.top), std::max(right, other.right),
                std::max(bottom, other.bottom)};
    }
};

struct Tile {
    PixelBox box;
    DeviceBuffer pixels;
    std::ptrdiff_t perPixel;  ///< The first of a pixel's StoredPixels is the resolved one.

    std::span<StoredPixel> row(int y) const {
        return {reinterpret_cast<StoredPixel*>(pixels.memory) +
                    std::ptrdiff_t{y - box.top} * kMergedTileSide * perPixel,
                std::size_t((box.right - box.left) * perPixel)};
    }
};

/// Consecutive triangles whose fragments in one tile fit the buffer.
struct Run {
    std::uint32_t first = 0;
    std::vector<PixelBox> boxes = {};
    PixelBox area = {};
    std::size_t fragments = 0;
};

template <class... Values>
Int4 rowOf(Values... values) {
    return {static_cast<std::int32_t>(values)...};
}

void writeBins(const RenderState& state, const TargetFormat& format, const Run& run,
               std::byte* memory) {
    const auto faceRow = [](const StencilFace& face) {
        return rowOf(face.test, face.onPass, face.onFail, face.onDepthFail);
    };
    std::vector<Int4> rows = {
        rowOf(state.color.source, state.color.destination, state.color.op, state.colorMask),
        rowOf(state.alpha.source, state.alpha.destination, state.alpha.op, state.blends()),
        rowOf(state.depthTest, state.writesDepth, run.first),
        rowOf(state.stencil.reference, state.stencil.readMask, state.stencil.writeMask),
        faceRow(state.stencil.front),
        faceRow(state.stencil.back),
        run.area.row(),
        rowOf(format.color, state.alphaToMask)};
    const ChannelValues& color = ChannelValues::of(format.isSrgb);
    const ChannelValues& alpha = ChannelValues::of(false);
    for (std::size_t i = 0; i < color.values.size(); ++i) {
        rows.push_back(std::bit_cast<Int4>(
            Vec4{color.firstFloats[i], color.values[i], alpha.firstFloats[i], alpha.values[i]}));
    }
    rows.resize(kCellsRow + kCells);
    std::vector<std::vector<std::int32_t>> lists(kCells);
    std::size_t fragments = 0;
    for (std::size_t i = 0; i < run.boxes.size(); ++i) {
        const PixelBox& box = run.boxes[i];
        rows.insert(rows.end(), {box.row(), rowOf(fragments)});
        fragments += box.area();
        for (int y = box.top / kCellSide; box.area() > 0 && y <= (box.bottom - 1) / kCellSide;
             ++y) {
            for (int x = box.left / kCellSide; x <= (box.right - 1) / kCellSide; ++x)
                lists[y % kCellsAcross * kCellsAcross + x % kCellsAcross].push_back(
                    static_cast<std::int32_t>(i));
        }
    }
    auto* words = reinterpret_cast<std::int32_t*>(memory);
    std::size_t next = 4 * rows.size();
    for (std::size_t cell = 0; cell < kCells; ++cell) {
        rows[kCellsRow + cell] = rowOf(next, next + lists[cell].size());
        for (const std::int32_t box : lists[cell]) words[next++] = box;
    }
    std::memcpy(memory, rows.data(), rows.size() * sizeof(Int4));
}

class MergedFrame final : public DeviceFrame {
public:
    MergedFrame(DeviceScene& scene, const DevicePass& pass, Pipelines& pipelines)
        : scene_(scene),
          pass_(pass),
          pipelines_(pipelines),
          device_(scene.arena().device()),
          bins_(scene.arena().hostBuffer(kBinsBytes, VK_BUFFER_USAGE_STORAGE_BUFFER_BIT)),
          fragments_(scene.arena().scratchBuffer(kMostFragments * sizeof(StoredPixel))) {
        const PixelBox whole = {0, 0, pass.uniforms->view.width, pass.uniforms->view.height};
        const int perPixel = pass.format.samples > 1 ? pass.format.samples + 1 : 1;
        const std::size_t pixelBytes = sizeof(StoredPixel) * perPixel;
        if (whole.area() * pixelBytes > kMostTargetBytes) {
            throw EnvironmentError(
                "in exact mode this frame's samples would take over 4 GiB; lower its \"size\" or "
                "its \"msaa\"");
        }
        for (int y = 0; y < whole.bottom; y += kMergedTileSide) {
            for (int x = 0; x < whole.right; x += kMergedTileSide) {
                const PixelBox box = whole.within({x, y, x + kMergedTileSide, y + kMergedTileSide});
                tiles_.push_back(
                    {box,
                     scene.arena().hostBuffer(pixelBytes * kMergedTileSide * (box.bottom - y),
                                              VK_BUFFER_USAGE_STORAGE_BUFFER_BIT),
                     perPixel});
            }
        }
    }

    void draw(std::span<const DeviceDraw> draws, bool clears) override {
        const Vec4 background = pass_.format.rounded(scene_.list().background);
        for (const Tile& tile : tiles_) {
            for (int y = tile.box.top; clears && y < tile.box.bottom; ++y) {
                for (StoredPixel& pixel : tile.row(y)) pixel = {background, 0, {}};
            }
        }
        for (const DeviceDraw& draw : draws) {
            for (std::size_t done = 0; done < draw.draw->triangleCount;)
                done += drawBatch(draw, done);
        }
    }

    void read(Frame& frame) const override {
        for (const Tile& tile : tiles_) {
            for (int y = tile.box.top; y < tile.box.bottom; ++y) {
                std::size_t index = std::size_t(y) * frame.width + tile.box.left;
                const std::span<const StoredPixel> row = tile.row(y);
                for (std::size_t at = 0; at < row.size(); at += tile.perPixel) {
                    frame.color[index] = row[at].color;
                    frame.depth[index++] = row[at].depth;
                }
            }
        }
    }

private:
    void run(const DeviceDraw& draw, const Tile& tile,
             const std::function<void(PassCommands&)>& record) {
        device_.runOnce([&](VkCommandBuffer buffer) {
            PassCommands commands(scene_, pass_, pipelines_, buffer);
            commands.bind(draw, {bins_.handle, fragments_.handle, tile.pixels.handle});
            record(commands);
        });
    }

    /// Returns how many of the mesh's triangles it took.
    std::size_t drawBatch(const DeviceDraw& draw, std::size_t done) {
        BatchBlock batch;
        std::uint32_t emitted = 0;
        run(draw, tiles_[0], [&](PassCommands& commands) {
            batch =
                commands.batchOf(draw.draw->firstTriangle + done, draw.draw->triangleCount - done);
            emitted = commands.runPrepass(batch);
        });
        const auto* rows = reinterpret_cast<const Int4*>(scene_.scratch(Binding::Triangles).memory);
        for (const Tile& tile : tiles_) {
            Run next;
            for (std::uint32_t i = 0; i < emitted; ++i) {
                const PixelBox box =
                    std::bit_cast<PixelBox>(rows[i * kTriangleRows]).within(tile.box);
                if (next.fragments + box.area() > kMostFragments ||
                    next.boxes.size() == kMostBoxes) {
                    drawRun(draw, batch, tile, next);
                    next = {};
                }
                if (next.boxes.empty() && box.area() == 0) continue;
                if (next.boxes.empty()) next = {.first = i, .area = box};
                if (box.area() > 0) next.area = next.area.around(box);
                next.boxes.push_back(box);
                next.fragments += box.area();
            }
            if (!next.boxes.empty()) drawRun(draw, batch, tile, next);
        }
        return batch.triangleCount;
    }

    void drawRun(const DeviceDraw& draw, const BatchBlock& batch, const Tile& tile,
                 const Run& triangles) {
        writeBins(draw.material->state, pass_.format, triangles, bins_.memory);
        // Whole quads, even past the frame's edge.
        const auto side = [](int pixels) {
            return static_cast<std::uint32_t>(pixels + pixels % 2);
        };
        const PixelBox& box = tile.box;
        run(draw, tile, [&](PassCommands& commands) {
            commands.beginRenderPass(false);
            commands.drawBoxes(
                batch, triangles.first, countOf(triangles.boxes),
                {{box.left, box.top}, {side(box.right - box.left), side(box.bottom - box.top)}});
            commands.endRenderPass();
            const auto pixels = static_cast<std::uint32_t>(triangles.area.area());
            commands.dispatch(draw.material->program->merge, pixels * batch.samples);
            if (batch.samples > 1) commands.dispatch(draw.material->program->resolve, pixels);
        });
    }

    DeviceScene& scene_;
    const DevicePass& pass_;
    Pipelines& pipelines_;
    const Device& device_;
    DeviceBuffer bins_;
    DeviceBuffer fragments_;
    std::vector<Tile> tiles_;
};

}  // namespace

std::unique_ptr<DeviceFrame> makeMergedFrame(DeviceScene& scene, const DevicePass& pass,
                                             Pipelines& pipelines) {
    return std::make_unique<MergedFrame>(scene, pass, pipelines);
}

}  // namespace plumbline::gpu
