#include "scene/frame_copy.h"

namespace plumbline {

std::shared_ptr<const Texture> copyFrame(const FrameCopy& copy, const Frame& frame,
                                         const ViewUniforms& view) {
    const bool isDepth = copy.kind == FrameCopy::Kind::Depth;
    const bool isFlipped = copy.kind == FrameCopy::Kind::Grab && !isUpsideDown(view);
    Image image(frame.width, frame.height, 4, SampleType::Float32);
    for (int y = 0; y < frame.height; ++y) {
        auto* row = reinterpret_cast<Vec4*>(image.row<float>(isFlipped ? frame.height - 1 - y : y));
        for (int x = 0; x < frame.width; ++x)
            row[x] = isDepth ? Vec4{frame.depthAt(x, y), 0, 0, 1} : frame.colorAt(x, y);
    }
    const TextureSettings settings = {TextureType::Data, Wrap::Clamp,
                                      isDepth ? Filter::Point : Filter::Bilinear, false};
    return std::make_shared<const Texture>(image, settings, frame.colorSpace, copy.name);
}

}  // namespace plumbline
