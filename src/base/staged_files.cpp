#include "base/staged_files.h"

#include <atomic>
#include <cerrno>
#include <cstdio>
#include <string>
#include <system_error>

#include "base/interrupts.h"
#include "base/printable.h"
#include "base/system.h"
#include "plumbline/base/error.h"
#include "plumbline/base/files.h"

namespace plumbline {
namespace {

namespace fs = std::filesystem;

std::error_code writeWhole(const fs::path& file, std::string_view bytes) {
    std::FILE* stream = system::openFile(file, "wb");
    if (stream == nullptr) return {errno, std::generic_category()};
    int error = std::fwrite(bytes.data(), 1, bytes.size(), stream) == bytes.size() ? 0 : errno;
    if (std::fclose(stream) != 0 && error == 0) error = errno;
    return {error, std::generic_category()};
}

/// Beside the file, since a rename is atomic only within one file system.
fs::path stagingName(const fs::path& file) {
    static std::atomic<unsigned> serial = 0;
    return file.parent_path() / (".plumbline-" + std::to_string(system::processId()) + "-" +
                                 std::to_string(serial++) + ".part");
}

[[noreturn]] void failToWrite(const fs::path& file, const std::error_code& error) {
    throw EnvironmentError(pathText(file) + ": cannot write it: " + error.message() +
                           "; check the folder's permissions and free space, or choose another");
}

}  // namespace

StagedFiles::~StagedFiles() {
    if (entries_.empty()) return;
    const InterruptDelay delay;
    std::error_code ignored;
    for (const Entry& entry : entries_) {
        fs::remove(entry.temporary, ignored);
        delay.forget(entry.temporary);
    }
}

void StagedFiles::add(const fs::path& file, std::string_view bytes) {
    // A rename would fail on a folder, halfway through the set, and would replace a device.
    std::error_code error;
    const fs::file_status status = fs::status(file, error);
    if (fs::exists(status) && !fs::is_regular_file(status)) {
        throw EnvironmentError(pathText(file) +
                               ": cannot write it: a folder or a device has that name; "
                               "move it, or choose another name");
    }
    if (status.type() == fs::file_type::not_found) error.clear();

    const InterruptDelay delay;
    entries_.push_back({file, stagingName(file)});
    delay.removeOnInterrupt(entries_.back().temporary);
    if (!error && file.has_parent_path()) fs::create_directories(file.parent_path(), error);
    if (!error) error = writeWhole(entries_.back().temporary, bytes);
    if (error) failToWrite(file, error);
}

std::vector<fs::path> StagedFiles::commit() {
    const InterruptDelay delay;
    std::vector<fs::path> files;
    for (const Entry& entry : entries_) {
        std::error_code error;
        fs::rename(entry.temporary, entry.file, error);
        if (error) failToWrite(entry.file, error);
        delay.forget(entry.temporary);
        files.push_back(entry.file);
    }
    entries_.clear();
    return files;
}

}  // namespace plumbline
