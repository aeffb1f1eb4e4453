// Sums up the warnings that many files of a project share.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <set>
#include <string>
#include <vector>

namespace plumbline::cli {

/// Warnings are alike if they differ only in their place, their numbers, and the names that they
/// quote or give as paths.
class WarningSummary {
public:
    void add(const std::filesystem::path& file, const std::vector<std::string>& warnings);
    /// The first warning of each kind, and how many it stands for, in the order of their arrival.
    std::vector<std::string> lines() const;

private:
    struct Kind {
        std::string first;
        std::set<std::string> texts = {};
        std::vector<std::string> subjects = {};  ///< What the first few quote, the first included.
        std::int64_t files = 0;
    };
    std::vector<Kind> kinds_;
    std::map<std::string, std::size_t> byShape_;
};

/// `message` without the "FILE: " or "FILE:LINE: " with which it starts, if that is `file`.
std::string withoutPlace(const std::string& message, const std::filesystem::path& file);

}  // namespace plumbline::cli
