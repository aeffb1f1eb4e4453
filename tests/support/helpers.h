// Small things that many tests need.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

namespace plumbline::test {

/// A path inside the source tree.
std::filesystem::path sourcePath(std::string_view relative);

/// A fresh folder that is removed with everything in it.
class TempDir {
public:
    TempDir();
    ~TempDir();
    TempDir(const TempDir&) = delete;
    TempDir& operator=(const TempDir&) = delete;

    const std::filesystem::path& path() const { return path_; }
    std::filesystem::path operator/(std::string_view utf8Name) const;
    /// Writes a file, making its folders, and returns its path.
    std::filesystem::path write(std::string_view utf8Name, std::string_view contents) const;

private:
    std::filesystem::path path_;
};

/// The message of the plumbline::Error that `action` throws, or "(no error)".
std::string errorOf(const std::function<void()>& action);

inline bool contains(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos;
}

/// SplitMix64 (Sebastiano Vigna). Unlike <random>'s distributions, the same everywhere.
class Random {
public:
    explicit Random(std::uint64_t seed) : state_(seed) {}

    std::uint64_t next();
    /// In [low, high].
    int integer(int low, int high);
    /// In [low, high).
    double real(double low, double high);

private:
    std::uint64_t state_;
};

}  // namespace plumbline::test
