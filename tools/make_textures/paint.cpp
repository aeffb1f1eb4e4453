#include "paint.h"

#include "base/parallel.h"

namespace textures {

Color gradient(std::initializer_list<int> stops, double t) {
    const double place = saturate(t) * double(stops.size() - 1);
    const std::size_t first = std::min(static_cast<std::size_t>(place), stops.size() - 2);
    return mix(rgb(stops.begin()[first]), rgb(stops.begin()[first + 1]), place - double(first));
}

Image paint(int width, int height, int channels, const Painter& painter, SampleType type) {
    Image image(width, height, channels, type);
    plumbline::parallelFor(height, 0, [&](std::size_t row, int) {
        const int y = static_cast<int>(row);
        for (int x = 0; x < width; ++x) {
            const Color c = painter((x + 0.5) / width, 1 - (y + 0.5) / height);
            image.setRgba(x, y, {float(c.r), float(c.g), float(c.b), float(c.a)});
        }
    });
    return image;
}

Surface::Surface(int side, double depth, const std::function<SurfacePoint(double, double)>& pointAt)
    : side_(side), depth_(depth) {
    const Painter painter = [&](double u, double v) {
        const SurfacePoint point = pointAt(u, v);
        return point.color.withAlpha(saturate(point.height));
    };
    points_ = paint(side, side, 4, painter, SampleType::Float32);
}

double Surface::heightAt(double u, double v, int dx, int dy) const {
    return points_.sample((int(u * side_) + dx + side_) % side_,
                          (int((1 - v) * side_) - dy + side_) % side_, 3);
}

Image Surface::colorMap() const {
    return paint(side_, side_, 3, [&](double u, double v) {
        // How steeply the surroundings rise, in eight directions and at two distances.
        const double here = heightAt(u, v);
        double shelter = 0;
        for (const int reach : {side_ / 100, side_ / 40}) {
            for (int i = 0; i < 9; ++i) {
                const double rise = heightAt(u, v, (i % 3 - 1) * reach, (i / 3 - 1) * reach) - here;
                shelter += saturate(rise * depth_ * side_ / reach) / 16;
            }
        }
        const plumbline::Vec4 c = points_.rgba(int(u * side_), int((1 - v) * side_));
        return Color{c[0], c[1], c[2]} * (1 - 0.7 * shelter);
    });
}

Image Surface::normalMap() const {
    return paint(side_, side_, 3, [&](double u, double v) {
        const double x = (heightAt(u, v, -1, 0) - heightAt(u, v, 1, 0)) * depth_ * side_ / 2;
        const double y = (heightAt(u, v, 0, -1) - heightAt(u, v, 0, 1)) * depth_ * side_ / 2;
        const double half = 0.5 / length(length(x, y), 1);
        return Color{0.5 + x * half, 0.5 + y * half, 0.5 + half};
    });
}

Image Surface::heightMap(SampleType type) const {
    return paint(
        side_, side_, 1, [&](double u, double v) { return grey(heightAt(u, v)); }, type);
}

Image Surface::depthMap() const {
    return paint(side_, side_, 1, [&](double u, double v) { return grey(1 - heightAt(u, v)); });
}

}  // namespace textures
