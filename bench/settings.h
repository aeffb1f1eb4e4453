// What the benchmark was asked to do.
#pragma once

#include <filesystem>
#include <set>
#include <string>

#include "workloads.h"

namespace plumbline::bench {

struct Settings {
    std::set<std::string> sections;
    std::string only;
    int rounds = 5;
    int threads = 2;
    std::filesystem::path folder =
        std::filesystem::path(PLUMBLINE_PROGRAM).parent_path() / "bench-files";

    bool runs(const std::string& section) const {
        return sections.empty() || sections.contains(section);
    }
    bool wants(const Workload& workload) const {
        return workload.name.find(only) != std::string::npos;
    }
};

}  // namespace plumbline::bench
