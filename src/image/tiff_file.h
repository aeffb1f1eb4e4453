// A TIFF in memory, open in libtiff (Sam Leffler and others). Only for builds that have it.
#pragma once

#include <tiffio.h>

#include <algorithm>
#include <cstdarg>
#include <cstdio>
#include <memory>
#include <new>
#include <string>
#include <string_view>

#include "image/codecs.h"

namespace plumbline {

/// Keeps libtiff's complaints, which it would print, for `check` to throw.
class TiffFile {
public:
    /// Opens the first page.
    explicit TiffFile(std::string_view bytes) : bytes_(bytes) {
        const std::unique_ptr<TIFFOpenOptions, void (*)(TIFFOpenOptions*)> options(
            TIFFOpenOptionsAlloc(), TIFFOpenOptionsFree);
        if (!options) throw std::bad_alloc();
        TIFFOpenOptionsSetErrorHandlerExtR(options.get(), noteError, this);
        TIFFOpenOptionsSetWarningHandlerExtR(options.get(), noteWarning, this);
        tiff_.reset(TIFFClientOpenExt(
            "", "rm", this, read, [](thandle_t, void*, tmsize_t) { return tmsize_t{0}; }, seek,
            [](thandle_t) { return 0; },
            [](thandle_t self) { return toff_t{of(self).bytes_.size()}; }, nullptr, nullptr,
            options.get()));
        if (tiff_) complaint_.clear();  // It was about a tag that libtiff can do without.
        check(tiff_ != nullptr);
    }
    TiffFile(const TiffFile&) = delete;
    TiffFile& operator=(const TiffFile&) = delete;

    TIFF* get() const { return tiff_.get(); }

    /// T must be the tag's own type. A tag that is absent and has no default gives `fallback`.
    template <class T>
    T field(std::uint32_t tag, T fallback = 0) const {
        TIFFGetFieldDefaulted(get(), tag, &fallback);
        return fallback;
    }

    /// Refuses the file if a call failed, or went on in spite of damage.
    void check(bool succeeded) const {
        if (overran_) refuseCutOff();
        if (succeeded && complaint_.empty()) return;
        refuseCorrupt(ImageFormat::Tiff, complaint_.empty() ? "it is damaged" : complaint_);
    }

private:
    static TiffFile& of(void* self) { return *static_cast<TiffFile*>(self); }

    static tmsize_t read(thandle_t self, void* to, tmsize_t size) {
        TiffFile& file = of(self);
        const std::size_t start = std::min<toff_t>(file.at_, file.bytes_.size());
        const std::size_t count = file.bytes_.copy(static_cast<char*>(to), size, start);
        file.at_ += count;
        file.overran_ = file.overran_ || count < std::size_t(size);
        return static_cast<tmsize_t>(count);
    }

    static toff_t seek(thandle_t self, toff_t offset, int from) {
        TiffFile& file = of(self);
        file.at_ = offset + (from == SEEK_SET   ? 0
                             : from == SEEK_CUR ? file.at_
                                                : file.bytes_.size());
        return file.at_;
    }

    [[gnu::format(printf, 4, 0)]] static int noteError(TIFF*, void* self, const char*,
                                                       const char* format, va_list values) {
        if (!of(self).complaint_.empty()) return 1;
        char text[200];
        std::vsnprintf(text, sizeof text, format, values);
        const std::string_view why = text;  // It may start with the empty name and a colon.
        of(self).complaint_ = why.substr(why.starts_with(": ") ? 2 : 0);
        return 1;
    }

    /// The JPEG and fax decoders only warn of damage, and make up the pixels.
    [[gnu::format(printf, 4, 0)]] static int noteWarning(TIFF* tiff, void* self, const char* module,
                                                         const char* format, va_list values) {
        const std::string_view source = module != nullptr ? module : "";
        const bool isDamage = source == "JPEGLib" || source.starts_with("Fax");
        return isDamage ? noteError(tiff, self, module, format, values) : 1;
    }

    std::string_view bytes_;
    toff_t at_ = 0;
    bool overran_ = false;
    std::string complaint_;
    std::unique_ptr<TIFF, void (*)(TIFF*)> tiff_ = {nullptr, TIFFClose};
};

}  // namespace plumbline
