#include "translate/debugger_form.h"

#include "base/system.h"
#include "translate/unit_text.h"
#include "translate/variant_writer.h"

namespace plumbline {

std::string translateForDebugger(const LoadedShader& shader, const PassVariant& variant) {
    using namespace translate;
    const CompiledPass& compiled = shader.compiled(variant);
    SplitSources sources;
    Unit unit = {shader.file(), sources, true};
    PassItem& pass = unit.passes.emplace_back();
    pass.name = "Pass";
    pass.source = &shader.pass(variant);
    VariantWriter(unit, pass, compiled, surveyPass(compiled), 0).write();
    return textOf(unit, {"debugged", shader.file().name}, {});
}

std::vector<std::string> debuggerFormFlags() {
    std::vector<std::string> flags = {"-std=c++20",
                                      "-O0",
                                      "-g",
                                      "-w",
                                      "-fPIC",
                                      "-DPL_BUILD=debug",
                                      "-fvisibility=hidden",
                                      "-fvisibility-inlines-hidden",
                                      "-ffp-contract=off",
                                      "-fno-math-errno",
                                      "-fno-trapping-math",
                                      "-fwrapv"};
    if (system::canBreakInNextFunction()) flags.emplace_back("-finstrument-functions");
    return flags;
}

}  // namespace plumbline
