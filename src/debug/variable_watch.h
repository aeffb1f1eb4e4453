// Finds the values of a .shader file's variables for `--buffers`, fragment by fragment.
#pragma once

#include <map>
#include <mutex>
#include <set>

#include "debug/narration.h"
#include "debug/value_plane.h"

namespace plumbline {

/// Safe to share between threads, as long as a quad's fragments come from one.
class VariableWatch {
public:
    /// `buffers` are the names that variables may answer to.
    explicit VariableWatch(std::vector<std::string> buffers) : buffers_(std::move(buffers)) {}

    /// By buffer, for those that have one, and none for a fragment that was not written. Of
    /// variables that share a name it is the one in the outermost call, and of its values the last.
    std::map<std::string, PlaneValue> valuesOf(const InspectedFragment& fragment);

    /// The buffers that the shaders met so far can fill.
    std::set<std::string> buffers() const;

private:
    /// Null if its shader has none of the variables.
    std::shared_ptr<const NarratedDraw> narrated(const PassDraw& draw);

    std::vector<std::string> buffers_;

    mutable std::mutex mutex_;  ///< Guards all below.
    std::map<const CpuProgram*, std::shared_ptr<const Narration>> narrations_;
    /// A key keeps its draw, so that no later one can take its address.
    std::map<std::shared_ptr<const InterpretedDraw>, std::shared_ptr<const NarratedDraw>> draws_;
    std::set<std::string> known_;
};

}  // namespace plumbline
