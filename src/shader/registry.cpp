#include "shader/registry.h"

#include <map>
#include <mutex>
#include <utility>

#include "base/printable.h"
#include "base/system.h"
#include "plumbline/base/error.h"
#include "plumbline/base/files.h"
#include "plumbline/shader/plugin.h"
#include "shader/description.h"

namespace plumbline {
namespace {

using ShadersById = std::map<std::string, RegisteredShader, std::less<>>;

struct Arrival {
    int interfaceVersion;
    const Kernel* kernel;
};

/// Kernels arrive while libraries start, when nothing may throw. They are checked on first use.
struct Registry {
    std::recursive_mutex mutex;
    std::vector<Arrival> arrivals;
    ShadersById shaders;
    std::map<std::filesystem::path, std::vector<std::string>> plugins;
};

Registry& registry() {
    static Registry instance;
    return instance;
}

/// Registers all the waiting kernels, or none. Returns their shaders' ids.
std::vector<std::string> admitArrivals(Registry& known, const std::string& origin) {
    ShadersById added;
    for (const Arrival& arrival : std::exchange(known.arrivals, {})) {
        if (arrival.interfaceVersion < kOldestShaderInterfaceVersion ||
            arrival.interfaceVersion > kShaderInterfaceVersion) {
            throw InputError(
                origin + ": built for version " + std::to_string(arrival.interfaceVersion) +
                " of the shader interface, but this Plumbline has version " +
                std::to_string(kShaderInterfaceVersion) + "; rebuild it against this one");
        }
        const Kernel& kernel = *arrival.kernel;
        RegisteredShader& shader = added[kernel.id];
        if (known.shaders.contains(kernel.id) || shader.build(kernel.build) != nullptr) {
            throw InputError(origin + ": there is already a shader \"" + kernel.id +
                             "\"; give yours another id");
        }
        shader.builds.push_back(&kernel);
    }

    std::vector<std::string> ids;
    for (auto& [id, shader] : added) {
        shader.scalar = shader.build("scalar");
        if (shader.scalar == nullptr) {
            throw InputError(origin +
                             ": a shader has no scalar build; use plumbline_add_shaders()");
        }
        shader.info = describeShader(*shader.scalar);
        ids.push_back(id);
    }
    known.shaders.merge(added);
    return ids;
}

void admitLinkedShaders(Registry& known) {
    if (!known.arrivals.empty()) admitArrivals(known, "a linked-in shader");
}

}  // namespace

bool registerKernel(int interfaceVersion, const Kernel* kernel) noexcept {
    const std::scoped_lock lock(registry().mutex);
    registry().arrivals.push_back({interfaceVersion, kernel});
    return true;
}

const Kernel* RegisteredShader::build(std::string_view name) const {
    for (const Kernel* kernel : builds) {
        if (kernel->build == name) return kernel;
    }
    return nullptr;
}

const RegisteredShader* findRegisteredShader(std::string_view id) {
    Registry& known = registry();
    const std::scoped_lock lock(known.mutex);
    admitLinkedShaders(known);
    const auto found = known.shaders.find(id);
    return found == known.shaders.end() ? nullptr : &found->second;
}

const ShaderInfo* findShader(std::string_view id) {
    const RegisteredShader* shader = findRegisteredShader(id);
    return shader == nullptr ? nullptr : &shader->info;
}

std::vector<const ShaderInfo*> allShaders() {
    Registry& known = registry();
    const std::scoped_lock lock(known.mutex);
    admitLinkedShaders(known);
    std::vector<const ShaderInfo*> infos;
    infos.reserve(known.shaders.size());
    for (const auto& [id, shader] : known.shaders) infos.push_back(&shader.info);
    return infos;
}

std::vector<std::string> loadPlugin(const std::filesystem::path& file) {
    Registry& known = registry();
    const std::scoped_lock lock(known.mutex);
    admitLinkedShaders(known);

    const std::string name = pathText(file);
    std::error_code error;
    const std::filesystem::path library = std::filesystem::canonical(file, error);
    if (error) throw InputError(name + ": no such plug-in; check the path");
    if (const auto loaded = known.plugins.find(library); loaded != known.plugins.end()) {
        return loaded->second;
    }
    if (const std::string failure = system::loadLibrary(library); !failure.empty()) {
        throw InputError(name + ": cannot load this plug-in (" + failure +
                         "); build it against this version of Plumbline");
    }
    if (known.arrivals.empty()) {
        throw InputError(name + ": it holds no shader; end a shader's file with PLUMBLINE_SHADER");
    }
    std::vector<std::string> ids = admitArrivals(known, name);
    return known.plugins[library] = std::move(ids);
}

}  // namespace plumbline
