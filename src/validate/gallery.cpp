// A tile is a <details>, so it opens even where a CI server forbids scripts. page/gallery.js adds
// the search.
#include "validate/gallery.h"

#include <algorithm>

#include "image/codecs.h"
#include "validate/markup.h"

namespace plumbline {
namespace {

constexpr int kLargestPictureSide = 320;

/// The mean of a square of pixels, or of its part that is in the picture.
Vec4 meanOfBlock(const Image& picture, int left, int top, int side) {
    const int right = std::min(left + side, picture.width());
    const int bottom = std::min(top + side, picture.height());
    Vec4 sum = {};
    for (int y = top; y < bottom; ++y) {
        for (int x = left; x < right; ++x) {
            const Vec4 color = picture.rgba(x, y);
            for (int c = 0; c < 3; ++c) sum[c] += color[c];
        }
    }
    for (float& channel : sum) channel /= static_cast<float>((right - left) * (bottom - top));
    return sum;
}

std::string faceHtml(const ReportCase& result) {
    const std::size_t nameStart = result.name.rfind('/') + 1;
    const std::string folder = result.name.substr(0, nameStart == 0 ? 0 : nameStart - 1);
    const std::string verdict = verdictName(result.verdict);
    const std::string picture =
        result.picture.empty()
            ? markupText("span", "blank", result.verdict == Verdict::Error ? "not drawn" : verdict)
            : R"(<img loading="lazy")" + markupAttribute("alt", result.name) + " src=\"" +
                  jpegDataUrl(result.picture) + "\">";
    return markupElement("summary", markupAttribute("title", result.file),
                         picture + markupText("b", "", result.name.substr(nameStart)) +
                             markupElement("small", "", markupText("bdi", "", folder)));
}

std::string tileHtml(const ReportCase& result) {
    const std::string verdict = verdictName(result.verdict);
    const std::string about =
        markupElement("h2", "",
                      markupText("span", "", result.file) + markupText("span", "badge", verdict)) +
        markupList("facts", result.shaders) + markupList("findings", result.findings) +
        markupList("warnings", result.warnings);
    return markupElement(
        "details",
        markupAttribute("class", "tile " + verdict) + markupAttribute("data-verdict", verdict),
        faceHtml(result) + markupElement("div", markupAttribute("class", "about"), about));
}

}  // namespace

std::string makeGalleryPicture(const Image& picture) {
    const auto divided = [](int length, int divisor) { return (length + divisor - 1) / divisor; };
    const int block = divided(std::max(picture.width(), picture.height()), kLargestPictureSide);
    Image small(divided(picture.width(), block), divided(picture.height(), block), 3,
                SampleType::Unorm8);
    for (int y = 0; y < small.height(); ++y) {
        for (int x = 0; x < small.width(); ++x) {
            small.setRgba(x, y, meanOfBlock(picture, x * block, y * block, block));
        }
    }
    return encodeWithStb(small, ImageFormat::Jpeg);
}

std::string galleryHtml(const std::vector<ReportCase>& cases) {
    std::string tiles;
    for (const bool hasPicture : {true, false}) {
        for (const ReportCase& result : cases) {
            if (result.file.empty() || result.picture.empty() == hasPicture) continue;
            tiles += tileHtml(result);
        }
    }
    return tiles.empty() ? "" : markupElement("section", markupAttribute("id", "gallery"), tiles);
}

}  // namespace plumbline
