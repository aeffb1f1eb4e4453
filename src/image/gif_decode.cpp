// Reads a GIF's first picture through giflib (Gershon Elber, Eric Raymond and others). stb_image
// would lose the colour of transparent pixels, and take a picture whose data stops short.
#include "image/codecs.h"

#ifdef PLUMBLINE_WITH_GIF

#include <gif_lib.h>

#include <algorithm>
#include <memory>
#include <vector>

namespace plumbline {
namespace {

class GifReader {
public:
    /// Reads up to the first picture's pixels.
    explicit GifReader(std::string_view bytes) : rest_(bytes) {
        int error = 0;
        gif_.reset(DGifOpen(this, read, &error));
        if (!gif_) refuse(error);
        if (!findPicture()) refuseCorrupt(ImageFormat::Gif, "it holds no picture");
        // Some programs leave the screen's size at 0, or too small.
        const GifImageDesc& picture = gif_->Image;
        checkedImageSize(picture.Width, picture.Height);
        size_ = checkedImageSize(std::max(gif_->SWidth, picture.Left + picture.Width),
                                 std::max(gif_->SHeight, picture.Top + picture.Height));
    }
    GifReader(const GifReader&) = delete;
    GifReader& operator=(const GifReader&) = delete;

    ImageSize size() const { return size_; }

    Image decode() {
        const GifImageDesc& picture = gif_->Image;
        const bool fills = ImageSize{picture.Width, picture.Height} == size_;
        const bool isOpaque = fills && transparent_ == NO_TRANSPARENT_COLOR;
        Image image(size_.width, size_.height, isOpaque ? 3 : 4, SampleType::Unorm8);
        if (!fills) std::fill_n(image.row<char>(0), image.rowBytes() * size_.height, 0);

        const auto readRows = [&](int first, int step) {
            for (int y = first; y < picture.Height; y += step) readRow(picture.Top + y, image);
        };
        if (picture.Interlace) {
            readRows(0, 8);
            for (const int step : {8, 4, 2}) readRows(step / 2, step);
        } else {
            readRows(0, 1);
        }
        while (findPicture()) skipPixels();  // To notice a file that is cut off.
        return image;
    }

private:
    struct Close {
        void operator()(GifFileType* gif) const { DGifCloseFile(gif, nullptr); }
    };

    static int read(GifFileType* gif, GifByteType* to, int size) {
        GifReader& self = *static_cast<GifReader*>(gif->UserData);
        const std::size_t count = self.rest_.copy(reinterpret_cast<char*>(to), size);
        self.rest_.remove_prefix(count);
        self.overran_ = self.overran_ || count < std::size_t(size);
        return static_cast<int>(count);
    }

    [[noreturn]] void refuse(int error) const {
        if (overran_) refuseCutOff();
        const char* why = GifErrorString(error);
        refuseCorrupt(ImageFormat::Gif, why != nullptr ? why : "it is damaged");
    }

    void check(int status) const {
        if (status == GIF_ERROR) refuse(gif_->Error);
    }

    /// False at the file's end mark.
    bool findPicture() {
        for (;;) {
            GifRecordType record = UNDEFINED_RECORD_TYPE;
            check(DGifGetRecordType(gif_.get(), &record));
            if (record == TERMINATE_RECORD_TYPE) return false;
            if (record == IMAGE_DESC_RECORD_TYPE) break;
            readExtension();
        }
        check(DGifGetImageDesc(gif_.get()));
        if (overran_) refuseCutOff();
        return true;
    }

    void readExtension() {
        int kind = 0;
        GifByteType* block = nullptr;  // Its length, then its bytes.
        check(DGifGetExtension(gif_.get(), &kind, &block));
        GraphicsControlBlock control;
        if (kind == GRAPHICS_EXT_FUNC_CODE && block != nullptr &&
            DGifExtensionToGCB(block[0], block + 1, &control) == GIF_OK) {
            transparent_ = control.TransparentColor;
        }
        while (block != nullptr) check(DGifGetExtensionNext(gif_.get(), &block));
    }

    void skipPixels() {
        int codeSize = 0;
        GifByteType* block = nullptr;
        check(DGifGetCode(gif_.get(), &codeSize, &block));
        while (block != nullptr) check(DGifGetCodeNext(gif_.get(), &block));
    }

    void readRow(int y, Image& image) {
        const GifImageDesc& picture = gif_->Image;
        const ColorMapObject* palette = picture.ColorMap ? picture.ColorMap : gif_->SColorMap;
        if (palette == nullptr) refuseCorrupt(ImageFormat::Gif, "it has no palette");
        std::vector<GifPixelType> indices(picture.Width);
        check(DGifGetLine(gif_.get(), indices.data(), picture.Width));

        std::uint8_t* out =
            image.row<std::uint8_t>(y) + std::size_t(picture.Left) * image.channels();
        for (const int index : indices) {
            const bool isListed = index < palette->ColorCount;
            if (!isListed && index != transparent_) {
                refuseCorrupt(ImageFormat::Gif, "a pixel's colour is not in its palette");
            }
            const GifColorType color = isListed ? palette->Colors[index] : GifColorType{};
            *out++ = color.Red;
            *out++ = color.Green;
            *out++ = color.Blue;
            if (image.channels() == 4) *out++ = index == transparent_ ? 0 : 255;
        }
    }

    std::string_view rest_;
    bool overran_ = false;
    std::unique_ptr<GifFileType, Close> gif_;
    ImageSize size_;
    int transparent_ = NO_TRANSPARENT_COLOR;
};

}  // namespace

ImageSize measureGif(std::string_view bytes) { return GifReader(bytes).size(); }
Image decodeGif(std::string_view bytes) { return GifReader(bytes).decode(); }

}  // namespace plumbline

#else

namespace plumbline {

ImageSize measureGif(std::string_view) { refuseWithoutLibrary(ImageFormat::Gif, "libgif-dev"); }
Image decodeGif(std::string_view) { refuseWithoutLibrary(ImageFormat::Gif, "libgif-dev"); }

}  // namespace plumbline

#endif
