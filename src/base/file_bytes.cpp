#include "base/file_bytes.h"

#include <algorithm>

#include "base/system.h"
#include "plumbline/base/files.h"

namespace plumbline {
namespace {

constexpr std::size_t kSmallestMappedFile = std::size_t{1} << 20;
/// A release takes time in proportion to the whole file.
constexpr std::size_t kMostReleasesPerPass = 128;

}  // namespace

FileBytes::Mapping::Mapping(std::string_view mapped)
    : pages(mapped),
      bytesPerRelease(std::max(kSmallestMappedFile, mapped.size() / kMostReleasesPerPass)) {}

FileBytes::Mapping::~Mapping() { system::unmapFile(pages); }

FileBytes::FileBytes(std::string bytes)
    : held_(std::make_shared<const std::string>(std::move(bytes))), view_(*held_) {}

FileBytes::FileBytes(const std::filesystem::path& file, std::int64_t maxBytes) {
    const std::size_t size = checkedFileSize(file, maxBytes);
    if (size >= kSmallestMappedFile) view_ = system::mapFile(file, size);
    if (view_.empty()) {
        *this = FileBytes(readFile(file, maxBytes));
    } else {
        mapping_ = std::make_shared<Mapping>(view_);
    }
}

FileBytes FileBytes::part(std::string_view inside) const {
    FileBytes part = *this;
    part.view_ = inside;
    return part;
}

void FileBytes::release() const {
    if (!mapping_) return;
    system::releasePages(mapping_->pages);
    mapping_->bytesRead = 0;
}

void FileBytes::forEachBlock(const std::function<void(std::string_view block)>& visit) const {
    constexpr std::size_t kBlockBytes = 64 << 10;
    for (std::string_view rest = view_; !rest.empty();) {
        std::size_t size = std::min(kBlockBytes, rest.size());
        const std::size_t longest = std::min(size + 3, rest.size());
        while (size < longest && (rest[size] & 0xC0) == 0x80) ++size;
        if (rest.substr(size - 1, 2) == "\r\n") ++size;
        visit(rest.substr(0, size));
        countRead(size);
        rest.remove_prefix(size);
    }
}

}  // namespace plumbline
