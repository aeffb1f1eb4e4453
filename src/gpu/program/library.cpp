#include "gpu/program/library.h"

#include <mutex>

#include "compiler/compile.h"
#include "gpu/program/bindings.h"
#include "plumbline/base/limits.h"

namespace plumbline::gpu {
namespace {

template <class Number>
std::string define(const std::string& name, Number value) {
    return "#define " + name + " " + std::to_string(static_cast<int>(value)) + "\n";
}

const ir::Module& library(const std::string& file, const std::string& defines) {
    static const compiler::EmbeddedFiles files = {
#include "plumbline_gpu_files.inc"
    };
    static std::mutex mutex;
    static std::map<std::string, std::unique_ptr<const ir::Module>> compiled;

    const std::string text =
        defines + define("PL_MESH", Binding::Mesh) + define("PL_INDICES", Binding::Indices) +
        define("PL_RECORDS", Binding::Records) + define("PL_TRIANGLES", Binding::Triangles) +
        define("PL_BINS", Binding::Bins) + define("PL_FRAGMENTS", Binding::Fragments) +
        define("PL_TARGET", Binding::Target) + "#include \"" + file + "\"\n";
    const std::lock_guard lock(mutex);
    std::unique_ptr<const ir::Module>& module = compiled[text];
    if (!module) module = compiler::compileMachinery(text, files);
    return *module;
}

}  // namespace

const ir::Module& nativeLibrary() { return library("machinery.hlsl", ""); }

const ir::Module& exactLibrary(const emit::DeviceTraits& device, bool merges) {
    return library("exact.hlsl",
                   define("PL_MOST_RESOURCES", limits::kStageResources) +
                       (merges ? define("PL_MERGES", 1) : "") +
                       (device.roundsDivision ? define("PL_DEVICE_ROUNDS_DIVISION", 1) : "") +
                       (device.perturbsEstimates ? define("PL_PERTURBS_ESTIMATES", 1) : ""));
}

}  // namespace plumbline::gpu
