#include "plumbline/base/files.h"

#include <cerrno>
#include <cstdio>
#include <span>
#include <system_error>

#include "base/file_bytes.h"
#include "base/printable.h"
#include "base/staged_files.h"
#include "base/system.h"
#include "plumbline/base/error.h"

namespace plumbline {
namespace {

namespace fs = std::filesystem;

std::error_code lastError() { return {errno, std::generic_category()}; }

[[noreturn]] void refuseFile(const fs::path& file, const std::string& why) {
    throw InputError(pathText(file) + ": " + why);
}

void readExactly(const fs::path& file, std::span<char> bytes) {
    std::FILE* stream = system::openFile(file, "rb");
    if (stream == nullptr) refuseFile(file, "cannot read it: " + lastError().message());
    const std::size_t read = bytes.empty() ? 0 : std::fread(bytes.data(), 1, bytes.size(), stream);
    std::fclose(stream);
    if (read != bytes.size()) refuseFile(file, "it could not be read to its end; try again");
}

}  // namespace

fs::path pathFromUtf8(std::string_view utf8) { return std::u8string(utf8.begin(), utf8.end()); }

std::string toUtf8(const fs::path& path) {
    const std::u8string text = path.generic_u8string();
    return {text.begin(), text.end()};
}

std::size_t checkedFileSize(const fs::path& file, std::int64_t maxBytes) {
    std::error_code error;
    const fs::file_status status = fs::status(file, error);
    if (status.type() == fs::file_type::not_found) refuseFile(file, "no such file; check the path");
    if (error) refuseFile(file, "cannot read it: " + error.message());
    if (!fs::is_regular_file(status)) refuseFile(file, "this is a folder or a device; name a file");

    const std::uintmax_t size = fs::file_size(file, error);
    if (error) refuseFile(file, "cannot read it: " + error.message());
    if (size > static_cast<std::uintmax_t>(maxBytes)) {
        refuseFile(file, "the file size of " + std::to_string(size) +
                             " bytes is over the limit of " + std::to_string(maxBytes) +
                             "; use a smaller file");
    }
    return size;
}

std::string readFile(const fs::path& file, std::int64_t maxBytes) {
    std::string bytes(checkedFileSize(file, maxBytes), '\0');
    readExactly(file, bytes);
    return bytes;
}

Buffer<char> readFileIntoBuffer(const fs::path& file, std::int64_t maxBytes) {
    Buffer<char> bytes(checkedFileSize(file, maxBytes));
    readExactly(file, bytes);
    return bytes;
}

void writeFile(const fs::path& file, std::string_view bytes) {
    StagedFiles files;
    files.add(file, bytes);
    files.commit();
}

}  // namespace plumbline
