// Writes down everything that one run of a shader reports.
#pragma once

#include "plumbline/debug/trace.h"

namespace plumbline {

class StepRecorder final : public Probe {
public:
    StepRecorder(const ShaderInfo& shader, std::vector<TraceStep>& steps)
        : shader_(shader), steps_(steps) {}

    void onSample(const SampleRequest& request, const Vec4& result) override;
    void onLoopTurn(SourceLine loop, int iteration) override;
    void onLoopEnd(SourceLine loop, int iterations) override;
    void onValue(const char* name, std::span<const float> value, SourceLine site) override;
    void onDiscard(SourceLine site) override;
    void onHazard(Hazard hazard) override;

private:
    void add(TraceStep&& step, SourceLine site);
    /// A hazard comes without a line, just before the sample or the loop's end that caused it.
    void blame(Hazard hazard, SourceLine site);

    const ShaderInfo& shader_;
    std::vector<TraceStep>& steps_;
};

/// A path that the compiler recorded, from its project's root or else from the current folder.
std::string readableSourcePath(std::string_view file);

}  // namespace plumbline
