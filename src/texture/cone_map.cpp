// Relaxed cones, after Policarpo and Oliveira, "Relaxed Cone Stepping for Relief Mapping", GPU
// Gems 3, chapter 18.
//
// The cone of texel p stands on the surface at p, and is as wide as it can be without holding an
// exit: a point where a ray from the top of the relief above p comes back out of the solid. The
// chapter finds exits by marching a ray past every other texel. But an exit is just a point where
// the surface falls away from p more steeply than the ray to it, so each texel can be asked
// directly, and a quadtree can answer for many at once.
#include "plumbline/texture/cone_map.h"

#include <algorithm>
#include <mutex>
#include <string>
#include <vector>

#include "base/parallel.h"
#include "plumbline/base/error.h"

namespace plumbline {
namespace {

constexpr int kWidestCone = 255;

/// A texel, or the extremes of a square of texels. Depths are in the height map's own steps.
struct ReliefBlock {
    int depth;  ///< The least.
    /// The most that the depth grows from a texel to its neighbour on each side.
    int fallLeft, fallRight, fallUp, fallDown;

    void include(const ReliefBlock& other) {
        depth = std::min(depth, other.depth);
        fallLeft = std::max(fallLeft, other.fallLeft);
        fallRight = std::max(fallRight, other.fallRight);
        fallUp = std::max(fallUp, other.fallUp);
        fallDown = std::max(fallDown, other.fallDown);
    }
};

/// Level n has a block for each square of 2^n texels a side.
class ReliefTree {
public:
    ReliefTree(const Image& heights, bool tiling)
        : width_(heights.width()),
          height_(heights.height()),
          fullDepth_(heights.type() == SampleType::Unorm8 ? 255 : 65535),
          tiling_(tiling) {
        depths_.reserve(std::size_t(width_ + 2) * (height_ + 2));
        for (int y = -1; y <= height_; ++y) {
            for (int x = -1; x <= width_; ++x) {
                const float top = heights.sample(wrapped(x, width_), wrapped(y, height_), 0);
                depths_.push_back(static_cast<std::uint16_t>(fullDepth_ - static_cast<int>(top)));
            }
        }
        while (columns(topLevel()) > 1 || rows(topLevel()) > 1) addLevel();
    }

    int width() const { return width_; }
    int height() const { return height_; }
    int fullDepth() const { return fullDepth_; }
    bool tiling() const { return tiling_; }
    int topLevel() const { return static_cast<int>(levels_.size()); }
    int columns(int level) const { return ((width_ - 1) >> level) + 1; }
    int rows(int level) const { return ((height_ - 1) >> level) + 1; }

    ReliefBlock block(int level, int column, int row) const {
        if (level > 0) return levels_[level - 1][row * columns(level) + column];
        const int stride = width_ + 2;
        const std::uint16_t* at = &depths_[(row + 1) * stride + column + 1];
        return {*at, at[-1] - *at, at[1] - *at, at[-stride] - *at, at[stride] - *at};
    }

private:
    int wrapped(int i, int size) const {
        return tiling_ ? (i + size) % size : std::clamp(i, 0, size - 1);
    }

    void addLevel() {
        const int below = topLevel();
        std::vector<ReliefBlock> blocks(std::size_t(columns(below + 1)) * rows(below + 1));
        for (int row = 0; row < rows(below); ++row) {
            for (int column = 0; column < columns(below); ++column) {
                ReliefBlock& parent = blocks[row / 2 * columns(below + 1) + column / 2];
                const ReliefBlock child = block(below, column, row);
                if (row % 2 == 0 && column % 2 == 0) parent = child;
                parent.include(child);
            }
        }
        levels_.push_back(std::move(blocks));
    }

    int width_;
    int height_;
    int fullDepth_;
    bool tiling_;
    std::vector<std::uint16_t> depths_;  ///< With a border of one texel.
    std::vector<std::vector<ReliefBlock>> levels_;
};

/// The offsets of a block's texels from the cone's apex, along one axis.
struct OffsetRange {
    int first, last;

    int nearest() const { return std::max({first, -last, 0}); }

    /// The most that fall x |offset| can be, taking the fall that leads away from the apex.
    int greatestFall(int fallBack, int fallForward) const {
        const int forward = fallForward * (fallForward > 0 ? last : std::max(first, 0));
        const int back = fallBack * (fallBack > 0 ? -first : std::max(-last, 0));
        return first > 0 ? forward : last < 0 ? back : std::max(forward, back);
    }
};

/// Finds the cones of one row's texels, from left to right.
class ConeSearch {
public:
    explicit ConeSearch(const ReliefTree& tree)
        : tree_(tree),
          unitX_(double(kWidestCone) * tree.fullDepth() / tree.width()),
          unitY_(double(kWidestCone) * tree.fullDepth() / tree.height()) {}

    /// The ratio, in 255ths.
    int coneAt(int x, int y) {
        apexDepth_ = tree_.block(0, x, y).depth;
        cone_ = kWidestCone;
        // What limited the last cone nearly limits this one, which prunes most of the tree.
        apex_ = {x - lastExitTile_.x * tree_.width(), y - lastExitTile_.y * tree_.height()};
        tile_ = lastExitTile_;
        visit(0, lastExit_.x, lastExit_.y);

        // No cone is wider than one whole map, so only the tiles around this one can matter.
        for (const int tileY : {0, -1, 1}) {
            for (const int tileX : {0, -1, 1}) {
                tile_ = {tileX, tileY};
                apex_ = {x - tileX * tree_.width(), y - tileY * tree_.height()};
                visit(tree_.topLevel(), 0, 0);
                if (!tree_.tiling()) return cone_;
            }
        }
        return cone_;
    }

private:
    /// Whether the present cone holds a point at these offsets and this far above the apex. Never
    /// for the narrowest cone, which stays whatever it holds.
    bool coneHolds(int dx, int dy, int rise) const {
        const double x = dx * unitX_;
        const double y = dy * unitY_;
        const double radius = double(cone_) * rise;
        return rise > 0 && cone_ > 1 && x * x + y * y < radius * radius;
    }

    /// For one texel both tests are exact. For a block they bound those of its texels.
    void visit(int level, int column, int row) {
        const ReliefBlock block = tree_.block(level, column, row);
        const int side = 1 << level;
        const OffsetRange dx = {column * side - apex_.x, (column + 1) * side - 1 - apex_.x};
        const OffsetRange dy = {row * side - apex_.y, (row + 1) * side - 1 - apex_.y};
        const int rise = apexDepth_ - block.depth;
        if (!coneHolds(dx.nearest(), dy.nearest(), rise)) return;

        // Over the distance from the apex, the ray has fallen by the texel's depth.
        const int surfaceFall = dx.greatestFall(block.fallLeft, block.fallRight) +
                                dy.greatestFall(block.fallUp, block.fallDown);
        if (surfaceFall <= block.depth) return;

        if (level == 0) {
            while (coneHolds(dx.first, dy.first, rise)) --cone_;
            lastExit_ = {column, row};
            lastExitTile_ = tile_;
            return;
        }
        const int nearestChild =
            (dx.first + dx.last < 0 ? 1 : 0) | (dy.first + dy.last < 0 ? 2 : 0);
        for (int i = 0; i < 4; ++i) {
            const int childColumn = 2 * column + ((i ^ nearestChild) & 1);
            const int childRow = 2 * row + ((i ^ nearestChild) >> 1);
            if (childColumn < tree_.columns(level - 1) && childRow < tree_.rows(level - 1)) {
                visit(level - 1, childColumn, childRow);
            }
        }
    }

    const ReliefTree& tree_;
    double unitX_;  ///< One texel, in units that make a cone's radius `cone_` x rise.
    double unitY_;
    Pixel tile_;  ///< Which copy of a tiling map is being searched.
    Pixel apex_;  ///< In that copy's texels.
    int apexDepth_ = 0;
    int cone_ = kWidestCone;
    Pixel lastExit_;
    Pixel lastExitTile_;
};

void checkConeHeights(const Image& heights) {
    if (heights.width() == 0 || heights.type() == SampleType::Float32) {
        throw InputError("cones are baked from 8- or 16-bit heights; save the map as a PNG");
    }
    if (std::max(heights.width(), heights.height()) > kConeMapSide) {
        throw InputError("a height map of " + std::to_string(heights.width()) + "x" +
                         std::to_string(heights.height()) + " is over the limit of " +
                         std::to_string(kConeMapSide) + " a side for baking cones; scale it down");
    }
}

}  // namespace

Image bakeConeMap(const Image& heights, const ConeMapOptions& options) {
    checkConeHeights(heights);
    const ReliefTree tree(heights, options.tiling);
    Image cones(heights.width(), heights.height(), 4, heights.type());
    std::mutex progressMutex;
    int rowsDone = 0;
    parallelFor(heights.height(), options.threads, [&](std::size_t row, int) {
        const int y = static_cast<int>(row);
        ConeSearch search(tree);
        for (int x = 0; x < heights.width(); ++x) {
            const float ratio = static_cast<float>(search.coneAt(x, y)) / kWidestCone;
            cones.setRgba(x, y, {heights.rgba(x, y)[0], ratio, 0, 1});
        }
        if (!options.progress) return;
        const std::lock_guard lock(progressMutex);
        options.progress(double(++rowsDone) / heights.height());
    });
    return cones;
}

}  // namespace plumbline
