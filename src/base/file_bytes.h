// Reading large files.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "plumbline/base/buffer.h"

namespace plumbline {

/// As readFile(), with far fewer page faults.
Buffer<char> readFileIntoBuffer(const std::filesystem::path& file, std::int64_t maxBytes);

/// A file's bytes, for a reader that must not hold all of them in memory.
///
/// A large file is mapped into memory. Its reader counts what it has read, and every so often the
/// pages are given back to the system. They return when they are read again, so views stay valid,
/// and a wrong count costs only memory or time.
///
/// Copies and parts share the bytes. Those of a mapped file are for one thread at a time.
class FileBytes {
public:
    FileBytes() = default;
    explicit FileBytes(std::string bytes);
    /// Throws InputError as `readFile` does.
    FileBytes(const std::filesystem::path& file, std::int64_t maxBytes);

    std::string_view view() const { return view_; }
    std::size_t size() const { return view_.size(); }
    bool empty() const { return view_.empty(); }
    /// `inside` is a part of view().
    FileBytes part(std::string_view inside) const;

    void countRead(std::size_t bytes) const {
        if (mapping_ && (mapping_->bytesRead += bytes) >= mapping_->bytesPerRelease) release();
    }
    /// Gives the pages back now.
    void release() const;

    /// Visits all the bytes in order, and counts them as read. No block ends inside a UTF-8
    /// character, or between a CR and its LF.
    void forEachBlock(const std::function<void(std::string_view block)>& visit) const;

private:
    struct Mapping {
        explicit Mapping(std::string_view mapped);
        ~Mapping();
        Mapping(const Mapping&) = delete;
        Mapping& operator=(const Mapping&) = delete;

        std::string_view pages;
        std::size_t bytesPerRelease;
        std::size_t bytesRead = 0;
    };

    std::shared_ptr<const std::string> held_;
    std::shared_ptr<Mapping> mapping_;
    std::string_view view_;
};

}  // namespace plumbline
