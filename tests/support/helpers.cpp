#include "support/helpers.h"

#include <random>

#include "plumbline/base/error.h"
#include "plumbline/base/files.h"

namespace plumbline::test {

std::filesystem::path sourcePath(std::string_view relative) {
    return pathFromUtf8(PLUMBLINE_SOURCE_DIR) / pathFromUtf8(relative);
}

TempDir::TempDir() {
    std::random_device entropy;
    do {
        path_ = std::filesystem::temp_directory_path() / ("plumbline-" + std::to_string(entropy()));
    } while (!std::filesystem::create_directory(path_));
}

TempDir::~TempDir() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

std::filesystem::path TempDir::operator/(std::string_view utf8Name) const {
    return path_ / pathFromUtf8(utf8Name);
}

std::filesystem::path TempDir::write(std::string_view utf8Name, std::string_view contents) const {
    std::filesystem::path file = *this / utf8Name;
    writeFile(file, contents);
    return file;
}

std::string errorOf(const std::function<void()>& action) {
    try {
        action();
    } catch (const Error& error) {
        return error.what();
    }
    return "(no error)";
}

std::uint64_t Random::next() {
    std::uint64_t z = state_ += 0x9e3779b97f4a7c15U;
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9U;
    z = (z ^ (z >> 27)) * 0x94d049bb133111ebU;
    return z ^ (z >> 31);
}

int Random::integer(int low, int high) {
    return low + static_cast<int>(next() % static_cast<std::uint64_t>(high - low + 1));
}

double Random::real(double low, double high) {
    return low + (high - low) * (static_cast<double>(next() >> 11) * 0x1p-53);
}

}  // namespace plumbline::test
